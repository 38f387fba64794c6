import type { TypeToken } from '../../../../annotations/index.js';
import {
  type AnnotationRecord,
  type ClassRecord,
  lineageOf,
  recordsOf,
  type TargetRecord,
} from '../../../../annotations/metadata.js';
import type { Class } from '../../../../annotations/types.js';
import { classType, type Declaration, UNKNOWN } from '../resolved-type.js';
import type { ModelSettings } from '../settings.js';
import { AnnotatedClass, AnnotatedMember, type MemberFacts } from './annotated.js';
import type { AnnotationIntrospector } from './annotation-introspector.js';
import { probeFields } from './probe.js';
import { mergeRepeats } from './repeats.js';

/** The records of one class or mix-in, and the class in the lineage that they count for. */
interface Layer {
  readonly level: Class;
  readonly source: Class;
  readonly record: ClassRecord;
}

/** A constructor or static method that may be a creator. */
export interface Callable {
  readonly annotated: AnnotatedClass | AnnotatedMember;
  readonly arity: number;
  /** The annotations of each decorated parameter. */
  readonly parameters: readonly (readonly AnnotationRecord[] | undefined)[];
  readonly designTypes: readonly unknown[];
  /** Whether a mix-in annotates it. */
  readonly isMixedIn: boolean;
}

const NOT_INHERITED = new Set(['JsonCreator', 'JsonTypeName', 'JsonType']);

/** The members of an `Error`. They are not enumerable, so no instance reveals them. */
const ERROR_MEMBERS = new Map<string, TypeToken>([
  ['name', String],
  ['message', String],
  ['cause', UNKNOWN],
  ['errors', UNKNOWN],
  ['stack', String],
]);

const NO_RECORDS: readonly AnnotationRecord[] = [];

const isBundled = ({ bundles }: AnnotationRecord): boolean => bundles.length > 0;

const isEmpty = ({ annotations, members, statics, parameters }: ClassRecord): boolean =>
  annotations.length + members.size + statics.size + parameters.length === 0;

const designMetadata = (key: string, target: unknown, name?: string): unknown =>
  Reflect.getOwnMetadata(`design:${key}`, target as object, name!);

/** Gathers a class's members and annotations from its lineage and mix-ins. It gives them no meaning. */
export class ClassSource {
  readonly annotated: AnnotatedClass;
  readonly lineage: Class[];
  readonly introspector: AnnotationIntrospector;
  /** What it declares as an object type, or else what was declared for the nearest class of its lineage. */
  readonly declaration: Declaration | undefined;
  /** Whether it is an object type, whose members are all there is to it. */
  readonly isObjectType: boolean;
  /** In order of precedence: each class after its mix-in, and before its base's. */
  private readonly layers: Layer[] = [];
  /** The classes of its lineage and their mix-ins, in the same order. */
  private readonly sources: Class[] = [];
  private readonly isError: boolean;
  private staticMembers: AnnotatedMember[] | undefined;

  constructor(
    readonly type: Class,
    private readonly settings: ModelSettings,
  ) {
    this.lineage = lineageOf(type);
    this.introspector = settings.introspector;
    const own = classType(type).declaration;
    const declared = this.lineage.find((level) => settings.declarations.has(level));
    this.isObjectType = !!own;
    this.isError = /^(Error|DOMException)$/.test(this.lineage.at(-1)?.name ?? '');
    this.declaration = own ?? (declared && settings.declarations.get(declared)!());
    const records: AnnotationRecord[] = [];
    let isAnnotated = false;
    for (const level of [...this.lineage, Object]) {
      const mixIn = settings.mixIns.get(level);
      for (const source of mixIn ? [...lineageOf(mixIn), level] : [level]) {
        this.sources.push(source);
        for (const record of recordsOf(source)) {
          this.layers.push({ level, source, record });
          records.push(...this.accepted(record).filter(({ name }) => level === type || !NOT_INHERITED.has(name)));
          isAnnotated ||= level !== Object && !isEmpty(record);
        }
      }
    }
    this.annotated = new AnnotatedClass(records, type, isAnnotated);
  }

  /** Whether anything but an annotation on the class itself could make a creator. */
  hasCallables(): boolean {
    return this.statics().length > 0 || this.layers.some(({ record }) => record.parameters.length > 0);
  }

  /** The constructor, then the decorated static methods. */
  callables(): Callable[] {
    const own = this.layers.filter(({ level }) => level === this.type);
    const callable = (annotated: Callable['annotated'], arity: number, name?: string): Callable => {
      const targets = own.map(({ record }) => (name === undefined ? record : record.statics.get(name)));
      const count = Math.max(0, ...targets.map((target) => target?.parameters.length ?? 0));
      const parameters = Array.from({ length: count }, (_, index) => {
        const records = targets.flatMap((target) => this.accepted(target?.parameters[index]));
        return records.length > 0 ? records : undefined;
      });
      const designTypes = own.map(({ source }) => designMetadata('paramtypes', source, name) as unknown[] | undefined);
      const isCreator = (target?: TargetRecord): boolean =>
        !!target &&
        (target.parameters.length > 0 || target.annotations.some((record) => record.name === 'JsonCreator'));
      const isMixedIn = own.some(({ source }, index) => source !== this.type && isCreator(targets[index]));
      return { annotated, arity, parameters, designTypes: designTypes.find((types) => types?.length) ?? [], isMixedIn };
    };
    const factories = this.statics().filter(({ kind }) => kind === 'method');
    return [
      callable(this.annotated, this.type.length),
      ...factories.map((factory) => callable(factory, factory.facts.arity!, factory.name)),
    ];
  }

  /** The class's own static members: its decorated ones, and its methods and enumerable fields. */
  statics(): AnnotatedMember[] {
    return (this.staticMembers ??= this.findStatics());
  }

  private findStatics(): AnnotatedMember[] {
    const own = this.layers.filter(({ level }) => level === this.type);
    const descriptorOf = (name: string): PropertyDescriptor | undefined =>
      Object.getOwnPropertyDescriptor(this.type, name);
    const names = Object.getOwnPropertyNames(this.type).filter((name) => {
      const { enumerable, value } = descriptorOf(name)!;
      return enumerable || typeof value === 'function';
    });
    for (const { record } of own) for (const name of record.statics.keys()) if (!names.includes(name)) names.push(name);
    return names.map((name) => {
      const descriptor = descriptorOf(name);
      const value: unknown = descriptor ? descriptor.value : Reflect.get(this.type, name);
      const records = own.flatMap(({ record }) => this.accepted(record.statics.get(name)));
      const facts =
        typeof value === 'function' ? ({ kind: 'method', arity: value.length } as const) : ({ kind: 'field' } as const);
      return new AnnotatedMember(records, { name, initialValue: value, ...facts }, this);
    });
  }

  /** Fields in the order of their declaration, then accessors and methods. A base's come first in each group. */
  members(initialValues: Readonly<Record<string, unknown>> = {}): AnnotatedMember[] {
    const onPrototype = new Map<string, PropertyDescriptor>();
    for (const level of [...this.lineage].reverse()) {
      for (const name of Object.getOwnPropertyNames(level.prototype)) {
        const descriptor = Object.getOwnPropertyDescriptor(level.prototype, name)!;
        // The prototype of a `DOMException` has a constant for each of its codes.
        const isConstant = this.isError && descriptor.writable === false && typeof descriptor.value === 'number';
        if (name !== 'constructor' && !isConstant) onPrototype.set(name, descriptor);
      }
    }
    const fields = Object.keys(initialValues);
    let previous = -1;
    this.declaredNames().forEach((name) => {
      const position = fields.indexOf(name);
      // A field without an initial value may be missing from an instance. It goes after the one declared before it.
      if (position >= 0) previous = position;
      else if (!onPrototype.has(name)) fields.splice(++previous, 0, name);
    });
    const members = fields.map((name) => this.member(name, undefined, initialValues[name]));
    onPrototype.forEach((descriptor, name) => fields.includes(name) || members.push(this.member(name, descriptor)));
    for (const name of this.isError ? ERROR_MEMBERS.keys() : [])
      if (!members.some((it) => it.name === name)) members.push(this.member(name));
    return members;
  }

  /** One member. Without a descriptor from the prototype, it is a field. */
  member(name: string, descriptor?: PropertyDescriptor, initialValue?: unknown): AnnotatedMember {
    const { layers } = this;
    let records = NO_RECORDS;
    let hidden: TargetRecord | undefined;
    for (let index = 0; index < layers.length; index++) {
      const target = layers[index].record.members.get(name);
      if (!target) continue;
      records = records === NO_RECORDS ? this.accepted(target) : records.concat(this.accepted(target));
      if (target.access) hidden ??= target;
    }
    const access = hidden?.access;
    const method = typeof descriptor?.value === 'function' ? (descriptor.value as () => unknown) : undefined;
    const isAccessor = !!(descriptor?.get ?? descriptor?.set);
    const facts: MemberFacts = {
      name,
      kind: method || hidden?.isMethod ? 'method' : isAccessor ? 'accessor' : 'field',
      isOfInstance: true,
      canGet: access ? !!access.get : !isAccessor || !!descriptor?.get,
      canSet: access ? !!access.set : !isAccessor || !!descriptor?.set,
      access,
      arity: method?.length,
      initialValue,
      declared: this.declaredFactsOf(name, initialValue),
    };
    return new AnnotatedMember(records, facts, this);
  }

  /** The class that the compiler recorded for a member of instances: for a method, its last argument's or its result's. */
  designTypeOf(member: AnnotatedMember): unknown {
    const { name, facts } = member;
    const design = (key: string): unknown =>
      this.sources.map((source) => designMetadata(key, source.prototype, name)).find((hint) => hint && hint !== Object);
    return facts.arity === undefined
      ? design('type')
      : ((design('paramtypes') as unknown[] | undefined)?.at(-1) ?? design('returntype'));
  }

  /** Whether the compiler recorded a member of this name, as it does for one with any library's decorator. */
  hasDecorated(name: string): boolean {
    return this.sources.some((source) => Reflect.hasOwnMetadata('design:type', source.prototype as object, name));
  }

  /** The `#private` names that more than one class of the lineage decorates. They are different members. */
  clashingPrivateNames(): string[] {
    if (this.layers.length < 2) return [];
    const names = this.layers.flatMap(({ record }) =>
      [...record.members].filter(([, { access }]) => access).map(([name]) => name),
    );
    return names.filter((name, index) => names.indexOf(name) !== index);
  }

  /** The loaded subclasses that carry `@JsonTypeName`. */
  namedSubclasses(): Class[] {
    return recordsOf(this.type).flatMap((record) => record.namedSubclasses);
  }

  /** The furthest class of the lineage that has this member. */
  declaringClassOf(name: string): Class {
    const isOnPrototype = (level: Class): boolean => Object.hasOwn(level.prototype as object, name);
    // A library's base class may not bear being constructed, so that is done only to find a field.
    const isField = !this.lineage.some(isOnPrototype);
    const declares = (level: Class): boolean =>
      isOnPrototype(level) ||
      this.layers.some((layer) => layer.source === level && layer.record.members.has(name)) ||
      (isField && level !== this.type && name in (probeFields(level) ?? { __proto__: null }));
    return [...this.lineage].reverse().find(declares) ?? this.type;
  }

  private declaredFactsOf(name: string, initialValue: unknown): MemberFacts['declared'] {
    const { declaration, isError } = this;
    if (!declaration && !isError) return undefined;
    const member = declaration?.members.get(name);
    const isTypedOtherwise = !isError || initialValue !== undefined || this.hasDecorated(name);
    const isStack = isError && name === 'stack' && !this.settings.features.INCLUDE_ERROR_STACKS;
    const isHidden = !!declaration?.hidden?.includes(name);
    const listed = isHidden ? this.introspector.findCreator(this.annotated)?.properties : undefined;
    return {
      type: member?.type ?? (isTypedOtherwise ? undefined : ERROR_MEMBERS.get(name)),
      isRequired: !!member && !member.isOptional,
      isHidden: isStack || isHidden,
      isOnlyRead: !!listed?.some((it) => name === (typeof it === 'string' ? it : (it.member ?? it.value))),
      isExplicit: this.isObjectType,
    };
  }

  /** The members that its declaration or its decorators speak of, a base's first. */
  private declaredNames(): Set<string> {
    const names = new Set<string>();
    const add = (name: string): unknown => names.add(name);
    this.declaration?.members.forEach((_, name) => add(name));
    [...this.layers].reverse().forEach(({ record }) => record.members.forEach((_, name) => add(name)));
    this.introspector.findMemberNames(this.annotated)?.forEach(add);
    this.declaration?.hidden?.forEach(add);
    return names;
  }

  /** The annotations that count, those applied directly before those from bundles, and each of them once. */
  private accepted(target: TargetRecord | undefined): readonly AnnotationRecord[] {
    if (!target) return NO_RECORDS;
    if (!target.annotations.some(isBundled)) return mergeRepeats(target.annotations);
    return mergeRepeats(
      target.annotations
        .filter(({ bundles }) => bundles.every((bundle) => this.introspector.isAnnotationBundle(bundle)))
        .sort((a, b) => a.bundles.length - b.bundles.length),
    );
  }
}
