import {
  type AnnotationRecord,
  type ClassRecord,
  lineageOf,
  recordsOf,
  type TargetRecord,
} from '../../annotations/metadata.js';
import type { Class } from '../../annotations/types.js';
import { AnnotatedClass, AnnotatedMember, type MemberFacts } from './annotated.js';
import { probeFields } from './probe.js';
import type { ModelSettings } from './settings.js';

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

const designMetadata = (key: string, target: unknown, name?: string): unknown =>
  Reflect.getOwnMetadata(`design:${key}`, target as object, name!);

/** Gathers a class's members and annotations from its lineage and mix-ins. It gives them no meaning. */
export class ClassSource {
  readonly annotated: AnnotatedClass;
  readonly lineage: Class[];
  /** In order of precedence: each class after its mix-in, and before its base's. */
  private readonly layers: Layer[];
  private staticMembers: AnnotatedMember[] | undefined;

  constructor(
    readonly type: Class,
    private readonly settings: ModelSettings,
  ) {
    this.lineage = lineageOf(type);
    this.layers = [...this.lineage, Object].flatMap((level) => {
      const mixIn = settings.mixIns.get(level);
      const sources = [...(mixIn ? lineageOf(mixIn) : []), level];
      return sources.flatMap((source) => recordsOf(source).map((record) => ({ level, source, record })));
    });
    const records = this.layers.flatMap(({ level, record }) =>
      this.accepted(record).filter(({ name }) => level === type || !NOT_INHERITED.has(name)),
    );
    const isAnnotated = this.layers.some(
      ({ level, record }) =>
        level !== Object &&
        record.annotations.length + record.members.size + record.statics.size + record.parameters.length > 0,
    );
    this.annotated = new AnnotatedClass(records, type, isAnnotated);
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
    const descriptors = Object.getOwnPropertyDescriptors(this.type);
    const names = Object.keys(descriptors).filter(
      (name) => descriptors[name].enumerable || typeof descriptors[name].value === 'function',
    );
    return [...new Set([...names, ...own.flatMap(({ record }) => [...record.statics.keys()])])].map((name) => {
      const value: unknown = descriptors[name]?.value ?? (descriptors[name] ? undefined : Reflect.get(this.type, name));
      const records = own.flatMap(({ record }) => this.accepted(record.statics.get(name)));
      const facts =
        typeof value === 'function' ? ({ kind: 'method', arity: value.length } as const) : ({ kind: 'field' } as const);
      return new AnnotatedMember(records, { name, owner: this.type, initialValue: value, ...facts });
    });
  }

  /** Fields in the order of their declaration, then accessors and methods. A base's come first in each group. */
  members(initialValues: Readonly<Record<string, unknown>> = {}): AnnotatedMember[] {
    const onPrototype = new Map<string, PropertyDescriptor>();
    for (const level of [...this.lineage].reverse()) {
      for (const name of Object.getOwnPropertyNames(level.prototype)) {
        if (name !== 'constructor') onPrototype.set(name, Object.getOwnPropertyDescriptor(level.prototype, name)!);
      }
    }
    const fields = Object.keys(initialValues);
    let previous = -1;
    const decorated = [...this.layers].reverse().flatMap(({ record }) => [...record.members.keys()]);
    for (const name of new Set([...decorated, ...(this.settings.introspector.findMemberNames(this.annotated) ?? [])])) {
      // A field without an initial value may be missing from an instance. It goes after the one declared before it.
      if (fields.includes(name)) previous = fields.indexOf(name);
      else if (!onPrototype.has(name)) fields.splice(++previous, 0, name);
    }
    return [
      ...fields.map((name) => this.member(name, undefined, initialValues[name])),
      ...[...onPrototype]
        .filter(([name]) => !fields.includes(name))
        .map(([name, descriptor]) => this.member(name, descriptor)),
    ];
  }

  /** One member. Without a descriptor from the prototype, it is a field. */
  member(name: string, descriptor?: PropertyDescriptor, initialValue?: unknown): AnnotatedMember {
    const layers = this.layers.filter(({ record }) => record.members.has(name));
    const targets = layers.map(({ record }) => record.members.get(name)!);
    const { access, isMethod } = targets.find((target) => target.access) ?? {};
    const method = typeof descriptor?.value === 'function' ? (descriptor.value as () => unknown) : undefined;
    const isAccessor = !!(descriptor?.get ?? descriptor?.set);
    const design = (key: string): unknown =>
      layers.map(({ source }) => designMetadata(key, source.prototype, name)).find((hint) => hint && hint !== Object);
    const facts: MemberFacts = {
      name,
      kind: method || isMethod ? 'method' : isAccessor ? 'accessor' : 'field',
      owner: this.type,
      findDeclaringClass: () => this.declaringClassOf(name),
      canGet: access ? !!access.get : !isAccessor || !!descriptor?.get,
      canSet: access ? !!access.set : !isAccessor || !!descriptor?.set,
      access,
      arity: method?.length,
      designType: method
        ? ((design('paramtypes') as unknown[] | undefined)?.at(-1) ?? design('returntype'))
        : design('type'),
      initialValue,
    };
    return new AnnotatedMember(
      targets.flatMap((target) => this.accepted(target)),
      facts,
    );
  }

  /** The `#private` names that more than one class of the lineage decorates. They are different members. */
  clashingPrivateNames(): string[] {
    const names = this.layers.flatMap(({ record }) =>
      [...record.members].filter(([, { access }]) => access).map(([name]) => name),
    );
    return names.filter((name, index) => names.indexOf(name) !== index);
  }

  /** The loaded subclasses that carry `@JsonTypeName`. */
  namedSubclasses(): Class[] {
    return recordsOf(this.type).flatMap((record) => record.namedSubclasses);
  }

  private declaringClassOf(name: string): Class {
    const declares = (level: Class): boolean =>
      Object.hasOwn(level.prototype as object, name) ||
      this.layers.some((layer) => layer.source === level && layer.record.members.has(name)) ||
      (level !== this.type && name in (probeFields(level) ?? { __proto__: null }));
    return [...this.lineage].reverse().find(declares) ?? this.type;
  }

  private accepted(target: TargetRecord | undefined): AnnotationRecord[] {
    const { introspector } = this.settings;
    return (target?.annotations ?? [])
      .filter(({ bundles }) => bundles.every((bundle) => introspector.isAnnotationBundle(bundle)))
      .sort((a, b) => a.bundles.length - b.bundles.length);
  }
}
