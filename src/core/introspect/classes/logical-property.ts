import type * as A from '../../../../annotations/index.js';
import { InvalidDefinitionError } from '../../errors/index.js';
import { handlerOf } from '../handlers.js';
import type { Direction } from '../site.js';
import type { AnnotatedMember } from '../source/annotated.js';
import { sharedTraitsOf, type Traits } from '../source/traits.js';
import type { CreatorParameter } from './creators.js';
import type { ColumnStore } from './column-store.js';

/** What decides, for one class, which members are properties and what they are called. */
export interface PropertyRules {
  /** Present where some accessors are columns, which are as visible as fields. */
  readonly store: ColumnStore | undefined;
  readonly visibility: Required<A.JsonAutoDetectOptions>;
  readonly naming: A.PropertyNamingStrategy | undefined;
  readonly renamesExplicit: boolean;
  /** For a builder class, what its methods start with. */
  readonly builderPrefix: string | undefined;
}

/** `Name` is `name`, `URL` is `url`, `URLText` is `urlText` and `ETag` is `eTag`. */
const decapitalize = (name: string): string =>
  name.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());

/** @internal The name that a member has before any renaming: `x` for `#x`, `getX()`, `isX()` and `setX()`. */
export function implicitNameOf({ name, kind, facts }: AnnotatedMember, builderPrefix?: string): string {
  const bare = name.startsWith('#') && !facts.declared?.isExplicit ? name.slice(1) : name;
  if (kind !== 'method') return bare;
  const prefix = [builderPrefix, 'get', 'is', 'set'].find(
    (it) => it && bare.startsWith(it) && /^\P{Ll}/u.test(bare.slice(it.length)),
  );
  return prefix && builderPrefix !== '' ? decapitalize(bare.slice(prefix.length)) : bare;
}

/** The fields, accessors, methods and creator argument that make up one property, and share their annotations. */
export class LogicalProperty {
  parameter: AnnotatedMember | undefined = undefined;
  /** Its position among the creator's arguments, or -1. */
  argument = -1;
  /** Only a creator argument says that its member exists, so each instance is checked for it. */
  isPresumed = false;
  private sharedTraits: Partial<Record<Direction, Traits>> | undefined = undefined;

  constructor(
    readonly implicitName: string,
    readonly members: AnnotatedMember[],
    private readonly rules: PropertyRules,
  ) {}

  /** The parts whose annotations count, those that serve the direction first. */
  partsFor(direction: Direction): readonly AnnotatedMember[] {
    return !this.parameter && this.members.length === 1 ? this.members : this.sortParts(direction);
  }

  traitsFor(direction: Direction): Traits {
    const parts = this.partsFor(direction);
    return parts.length === 1 ? parts[0].traits : ((this.sharedTraits ??= {})[direction] ??= sharedTraitsOf(parts));
  }

  /** Makes a creator's argument one of its parts. */
  tieTo(parameter: AnnotatedMember, argument: number): void {
    this.parameter = parameter;
    this.argument = argument;
    this.sharedTraits = undefined;
  }

  /** The member that its value is taken from, or is put into. */
  accessorFor(direction: Direction): AnnotatedMember | undefined {
    const { members } = this;
    const isObvious =
      members.length === 1 && this.isUsable(members[0], direction) && this.isShown(members[0], direction);
    return isObvious ? members[0] : this.chooseAccessor(direction);
  }

  /** Whether `@JsonIgnore` removes all of it. On one part only, it removes that part if another is explicit. */
  get isIgnored(): boolean {
    return (
      !!this.traitsFor('read').isIgnored && !this.members.some(({ traits }) => traits.isExplicit && !traits.isIgnored)
    );
  }

  /** The name that an annotation gives it. One given for one direction serves the other too, unless that has its own. */
  explicitNameFor(direction: Direction): string | undefined {
    const { readName } = this.traitsFor('read');
    const { writtenName } = this.traitsFor('write');
    return direction === 'read' ? (readName ?? writtenName) : (writtenName ?? readName);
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

  private sortParts(direction: Direction): AnnotatedMember[] {
    const parameter = this.parameter ? [this.parameter] : [];
    const serves = (member: AnnotatedMember): boolean => this.serves(member, direction);
    const members = [...this.members.filter(serves), ...this.members.filter((member) => !serves(member))];
    return direction === 'read' ? [...parameter, ...members] : [...members, ...parameter];
  }

  private chooseAccessor(direction: Direction): AnnotatedMember | undefined {
    const usable = this.members.filter((member) => this.isUsable(member, direction));
    const isWanted = this.parameter !== undefined || this.members.some(({ traits }) => traits.isExplicit);
    const preferred = (members: AnnotatedMember[]): AnnotatedMember | undefined =>
      members.find(({ kind }) => kind !== 'field') ?? members[0];
    const shown = usable.filter((member) => this.isShown(member, direction));
    return preferred(shown) ?? (isWanted ? preferred(usable.filter(({ kind }) => kind !== 'method')) : undefined);
  }

  private isUsable(member: AnnotatedMember, direction: Direction): boolean {
    return this.serves(member, direction) && !member.traits.isIgnored;
  }

  private serves(member: AnnotatedMember, direction: Direction): boolean {
    if (member.kind !== 'method') return !!(direction === 'read' ? member.facts.canSet : member.facts.canGet);
    // A default value hides a parameter from `arity`, and a private method has none.
    const takesValue =
      !!member.facts.arity ||
      /^#?set\P{Ll}/u.test(member.name) ||
      member.traits.setterInfo !== undefined ||
      (!!this.rules.builderPrefix && member.name.startsWith(this.rules.builderPrefix));
    return takesValue === (direction === 'read');
  }

  private isShown(member: AnnotatedMember, direction: Direction): boolean {
    if (member.traits.isExplicit) return true;
    const { visibility, builderPrefix } = this.rules;
    if (builderPrefix !== undefined && member.kind !== 'field')
      return member.kind === 'method' && member.name.startsWith(builderPrefix);
    // `@JsonType` alone is enough to bring in a method or a private field: nothing else would explain it there.
    if (member.kind === 'method' || member.facts.access) return member.records.length > 0;
    const isField = member.kind === 'field' || this.rules.store?.isColumn(member);
    const level =
      visibility[isField ? 'fieldVisibility' : direction === 'read' ? 'setterVisibility' : 'getterVisibility'];
    return level !== 'NONE' && (level !== 'PUBLIC_ONLY' || !member.name.startsWith('_'));
  }
}

/** The member that a message about a property names. */
export const subjectOf = (logical: LogicalProperty): AnnotatedMember => logical.partsFor('write')[0];

/** As in Jackson, a field and its getter that are written under two names of their own are two properties. */
function areNamedApart(...pair: [AnnotatedMember, AnnotatedMember]): boolean {
  const [first, second] = pair.map(({ kind, facts, traits }) => {
    const isWritten =
      (kind === 'method' ? !facts.arity : facts.canGet) && !traits.isIgnored && traits.options?.access !== 'WRITE_ONLY';
    return isWritten ? traits.writtenName : undefined;
  });
  return first !== undefined && second !== undefined && first !== second;
}

/** Groups members into properties, and ties each creator argument to its own. `presume` makes an undeclared field. */
export function groupProperties(
  members: readonly AnnotatedMember[],
  parameters: readonly CreatorParameter[],
  rules: PropertyRules,
  presume: (name: string) => AnnotatedMember,
): LogicalProperty[] {
  const byName = new Map<string, LogicalProperty>();
  const properties: LogicalProperty[] = [];
  members.forEach((member) => {
    const name = implicitNameOf(member, rules.builderPrefix);
    const property = byName.get(name);
    if (property && !property.members.some((other) => areNamedApart(member, other))) property.members.push(member);
    else properties.push(new LogicalProperty(name, [member], rules));
    if (!property) byName.set(name, properties.at(-1)!);
  });
  parameters.forEach(({ annotated, member }, index) => {
    const jsonName = annotated.traits.readName;
    const name = member?.replace(/^#/, '') ?? jsonName;
    let property = member === undefined ? properties.find((it) => it.nameFor('read') === jsonName) : undefined;
    property ??= name ? byName.get(name) : undefined;
    if (!property || property.parameter) {
      property = new LogicalProperty(name || `${index}`, name ? [presume(name)] : [], rules);
      properties.push(property);
      property.isPresumed = true;
    }
    property.tieTo(annotated, index);
  });
  return properties;
}

/** The name and the aliases under which a property stands in the input. */
export const namesRead = (logical: LogicalProperty): string[] => [
  logical.nameFor('read'),
  ...(logical.traitsFor('read').aliases ?? []),
];
