import type * as A from '../../annotations/index.js';
import { InvalidDefinitionError } from '../errors/index.js';
import type { AnnotatedMember } from './annotated.js';
import type { AnnotationIntrospector } from './annotation-introspector.js';
import type { CreatorParameter } from './creators.js';
import { handlerOf } from './handlers.js';
import { type Ask, askInTurn, type Direction } from './site.js';

/** What decides, for one class, which members are properties and what they are called. */
export interface PropertyRules {
  readonly introspector: AnnotationIntrospector;
  readonly visibility: Required<A.JsonAutoDetectOptions>;
  readonly naming: A.PropertyNamingStrategy | undefined;
  readonly renamesExplicit: boolean;
  /** For a builder class, what its methods start with. */
  readonly builderPrefix: string | undefined;
}

/** `Name` is `name`, `URL` is `url`, `URLText` is `urlText` and `ETag` is `eTag`. */
const decapitalize = (name: string): string =>
  name.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());

/** The name that a member has before any renaming: `x` for `#x`, `getX()`, `isX()` and `setX()`. */
export function implicitNameOf({ name, kind }: AnnotatedMember, builderPrefix?: string): string {
  const bare = name.replace(/^#/, '');
  if (kind !== 'method') return bare;
  const prefix = [builderPrefix, 'get', 'is', 'set'].find(
    (it) => it && bare.startsWith(it) && /^\P{Ll}/u.test(bare.slice(it.length)),
  );
  return prefix && builderPrefix !== '' ? decapitalize(bare.slice(prefix.length)) : bare;
}

/** The fields, accessors, methods and creator argument that make up one property, and share their annotations. */
export class LogicalProperty {
  readonly members: AnnotatedMember[] = [];
  parameter: AnnotatedMember | undefined;
  /** Its position among the creator's arguments, or -1. */
  argument = -1;
  /** Only a creator argument says that its member exists, so each instance is checked for it. */
  isPresumed = false;

  constructor(
    readonly implicitName: string,
    private readonly rules: PropertyRules,
  ) {}

  /** The parts whose annotations count, those that serve the direction first. */
  partsFor(direction: Direction): readonly AnnotatedMember[] {
    if (!this.parameter && this.members.length === 1) return this.members;
    const parameter = this.parameter ? [this.parameter] : [];
    const serves = (member: AnnotatedMember): boolean => this.serves(member, direction);
    const members = [...this.members.filter(serves), ...this.members.filter((member) => !serves(member))];
    return direction === 'read' ? [...parameter, ...members] : [...members, ...parameter];
  }

  askFor(direction: Direction): Ask<AnnotatedMember> {
    return askInTurn(this.partsFor(direction));
  }

  /** The member that its value is taken from, or is put into. */
  accessorFor(direction: Direction): AnnotatedMember | undefined {
    const { introspector } = this.rules;
    const usable = this.members.filter(
      (member) => this.serves(member, direction) && !introspector.hasIgnoreMarker(member),
    );
    if (usable.length === 1 && this.isVisible(usable[0], direction)) return usable[0];
    const isWanted = this.parameter !== undefined || this.members.some((member) => this.isExplicit(member));
    const preferred = (members: AnnotatedMember[]): AnnotatedMember | undefined =>
      members.find(({ kind }) => kind !== 'field') ?? members[0];
    const visible = usable.filter((member) => this.isExplicit(member) || this.isVisible(member, direction));
    return preferred(visible) ?? (isWanted ? preferred(usable.filter(({ kind }) => kind !== 'method')) : undefined);
  }

  /** Whether `@JsonIgnore` removes all of it. On one part only, it removes that part if another is explicit. */
  get isIgnored(): boolean {
    const isMarked = (member: AnnotatedMember): boolean => this.rules.introspector.hasIgnoreMarker(member);
    const parts = this.partsFor('read');
    return parts.some(isMarked) && !this.members.some((member) => !isMarked(member) && this.isExplicit(member));
  }

  /** The name that an annotation gives it. One given for one direction serves the other too, unless that has its own. */
  explicitNameFor(direction: Direction): string | undefined {
    const { introspector } = this.rules;
    const read = this.askFor('read')((member) => introspector.findNameForDeserialization(member) || undefined);
    const written = this.askFor('write')((member) => introspector.findNameForSerialization(member) || undefined);
    return direction === 'read' ? (read ?? written) : (written ?? read);
  }

  /** Its name in JSON. */
  nameFor(direction: Direction): string {
    const { naming, renamesExplicit } = this.rules;
    const explicit = this.explicitNameFor(direction);
    const name = explicit ?? this.implicitName;
    if (!naming || (explicit !== undefined && !renamesExplicit)) return name;
    const strategy = handlerOf<{ translate(name: string, member: AnnotatedMember): string }>(naming, 'translate');
    const translated = strategy.translate(name, this.members[0] ?? this.parameter);
    if (typeof translated === 'string') return translated;
    throw new InvalidDefinitionError(`The naming strategy gave no name for "${name}"`);
  }

  private serves(member: AnnotatedMember, direction: Direction): boolean {
    const { introspector } = this.rules;
    if (member.kind !== 'method') return !!(direction === 'read' ? member.facts.canSet : member.facts.canGet);
    // A default value hides a parameter from `arity`, and a private method has none.
    const takesValue =
      !!member.facts.arity ||
      /^#?set\P{Ll}/u.test(member.name) ||
      introspector.findSetterInfo(member) !== undefined ||
      (!!this.rules.builderPrefix && member.name.startsWith(this.rules.builderPrefix));
    return takesValue === (direction === 'read');
  }

  private isExplicit(member: AnnotatedMember): boolean {
    return isExplicit(member, this.rules.introspector);
  }

  private isVisible(member: AnnotatedMember, direction: Direction): boolean {
    const { visibility, builderPrefix } = this.rules;
    if (builderPrefix !== undefined) return member.kind === 'method' && member.name.startsWith(builderPrefix);
    // `@JsonType` alone is enough to bring in a method or a private field: nothing else would explain it there.
    if (member.kind === 'method' || member.facts.access) return member.records.length > 0;
    const level =
      visibility[
        member.kind === 'field' ? 'fieldVisibility' : direction === 'read' ? 'setterVisibility' : 'getterVisibility'
      ];
    return level !== 'NONE' && (level !== 'PUBLIC_ONLY' || !member.name.startsWith('_'));
  }
}

/** Whether an annotation asks for the member to be a property. */
export function isExplicit(member: AnnotatedMember, introspector: AnnotationIntrospector): boolean {
  const sign =
    introspector.findNameForSerialization(member) ??
    introspector.findNameForDeserialization(member) ??
    introspector.findSerializationOptions(member) ??
    introspector.findDeserializationOptions(member) ??
    introspector.findFormat(member) ??
    introspector.findViews(member) ??
    introspector.findTypeInfo(member) ??
    introspector.findUnwrapping(member) ??
    introspector.findMergeInfo(member) ??
    introspector.findReferenceRole(member);
  return sign !== undefined || introspector.hasRawValue(member);
}

/** Groups members into properties, and ties each creator argument to its own. `presume` makes an undeclared field. */
export function groupProperties(
  members: readonly AnnotatedMember[],
  parameters: readonly CreatorParameter[],
  rules: PropertyRules,
  presume: (name: string) => AnnotatedMember,
): LogicalProperty[] {
  const { introspector } = rules;
  const byName = new Map<string, LogicalProperty>();
  for (const member of members) {
    const name = implicitNameOf(member, rules.builderPrefix);
    if (!byName.has(name)) byName.set(name, new LogicalProperty(name, rules));
    byName.get(name)!.members.push(member);
  }
  const properties = [...byName.values()];
  parameters.forEach(({ annotated, member }, index) => {
    const jsonName = introspector.findNameForDeserialization(annotated);
    const name = member?.replace(/^#/, '') ?? jsonName;
    let property = member === undefined ? properties.find((it) => it.nameFor('read') === jsonName) : undefined;
    property ??= name ? byName.get(name) : undefined;
    if (!property || property.parameter) {
      property = new LogicalProperty(name || `${index}`, rules);
      properties.push(property);
      if (name) property.members.push(presume(name));
      property.isPresumed = true;
    }
    property.parameter = annotated;
    property.argument = index;
  });
  return properties;
}
