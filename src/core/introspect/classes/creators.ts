import type * as A from '../../../../annotations/index.js';
import type { AnnotationRecord } from '../../../../annotations/metadata.js';
import type { ModelSettings } from '../settings.js';
import { AnnotatedMember } from '../source/annotated.js';
import type { Callable, ClassSource } from '../source/class-source.js';

/** An argument of a creator. */
export interface CreatorParameter {
  readonly annotated: AnnotatedMember;
  /** The member that it says it fills. */
  readonly member: string | undefined;
}

/** A way to make an instance: a constructor, a static factory or a module's instantiator. */
export interface Creator {
  readonly description: string;
  readonly parameters: readonly CreatorParameter[];
  /** The position of the argument that takes the whole value, or -1. The others are then injected. */
  readonly delegateIndex: number;
  /** The class, where the creator is its constructor. */
  readonly constructs: A.Class | undefined;
  /** Whether nothing marks it as a creator, so that it yields to one that delegates. */
  readonly isImplicit?: boolean;
  create(...args: unknown[]): unknown;
}

const record = (name: string, options: object): AnnotationRecord => ({ name, options, bundles: [] });

/** An entry of `properties` says what annotations on the parameter would. */
function recordsOf(entry: string | A.CreatorArgument | undefined): AnnotationRecord[] {
  if (typeof entry !== 'object') return [];
  const { inject, anySetter, ...property } = entry;
  if (anySetter)
    return [record('JsonAnySetter', {}), ...(property.type ? [record('JsonType', { value: property.type })] : [])];
  if (inject === undefined) return [record('JsonProperty', property)];
  const injection = record('JacksonInject', typeof inject === 'object' ? inject : { value: inject });
  return (property.value ?? property.member) ? [record('JsonProperty', property), injection] : [injection];
}

/** The annotations of a parameter under those of its entry, which wins only in the options that it states. */
const withEntry = (stated: AnnotationRecord[], own: readonly AnnotationRecord[] = []): AnnotationRecord[] => [
  ...stated.map(({ name, options }) => record(name, { ...own.find((it) => it.name === name)?.options, ...options })),
  ...own,
];

/** The creator that calls a constructor without arguments. */
export const defaultCreator = (type: A.Class): Creator => ({
  description: `The constructor of ${type.name}`,
  parameters: [],
  delegateIndex: -1,
  constructs: type,
  create: (...args) => new (type as unknown as new (...args: unknown[]) => unknown)(...args),
});

/** A creator of plain objects. Each has a constructor of its own, so that V8 sizes its objects for their members. */
export function plainObjectCreator(): Creator {
  function PlainObject(): void {}
  PlainObject.prototype = Object.prototype;
  return defaultCreator(PlainObject);
}

/** The creators of a class. A module's replaces a mix-in's, which replace the class's own, and those a declared one. */
export function findCreators(source: ClassSource, settings: ModelSettings, problems: string[]): Creator[] {
  const creators = annotatedCreatorsOf(source, settings, problems);
  const members = settings.declarations.has(source.type) ? source.declaration!.creator : undefined;
  if (creators.length > 0 || !members || members.length + source.type.length === 0) return creators;
  const parameters = members.map((member, index) => ({
    annotated: new AnnotatedMember([], { name: String(index), kind: 'parameter' }, source),
    member,
  }));
  return [{ ...defaultCreator(source.type), parameters }];
}

function annotatedCreatorsOf(source: ClassSource, settings: ModelSettings, problems: string[]): Creator[] {
  const { type } = source;
  const { introspector } = settings;
  const instantiator = settings.instantiators.get(type);
  if (!instantiator && !source.hasCallables() && !introspector.findCreator(source.annotated)) return [];

  const describe = (callable: Omit<Callable, 'annotated'>, options: A.JsonCreatorOptions, base: Creator): Creator => {
    const { properties } = options;
    const count =
      properties?.length ??
      Math.max(callable.arity, callable.parameters.length, options.type || options.mode === 'DELEGATING' ? 1 : 0);
    const parameters = Array.from({ length: count }, (_, index): CreatorParameter => {
      const entry = properties?.[index];
      const records = withEntry(recordsOf(entry), callable.parameters[index]);
      if (options.type) records.push(record('JsonType', { value: options.type }));
      const facts = {
        name: String(index),
        kind: 'parameter',
        designType: callable.designTypes[index],
      } as const;
      const annotated = new AnnotatedMember(records, facts, source);
      return {
        annotated,
        member: typeof entry === 'string' ? entry : annotated.traits.options?.member,
      };
    });
    const unnamed = parameters.filter(
      ({ annotated, member }) =>
        !member && !annotated.traits.readName && !annotated.traits.injection && !annotated.traits.isAnySetter,
    );
    const isDelegating =
      options.mode === 'DELEGATING' ||
      (options.mode !== 'PROPERTIES' &&
        !properties &&
        unnamed.length === 1 &&
        introspector.findNameForDeserialization(unnamed[0].annotated) === undefined &&
        parameters.every((it) => it === unnamed[0] || it.annotated.traits.injection));
    if (isDelegating) {
      const delegates = parameters.filter(({ annotated }) => !annotated.traits.injection);
      if (delegates.length !== 1)
        problems.push(`${base.description} delegates, so it must take one argument that is not injected`);
      return { ...base, parameters, delegateIndex: Math.max(0, parameters.indexOf(delegates[0])) };
    }
    for (const { annotated } of unnamed) {
      problems.push(
        `${String(annotated)} has no name: give it @JsonProperty('name'), or list it in @JsonCreator({ properties })`,
      );
    }
    return { ...base, parameters };
  };

  if (instantiator) {
    const callable = { arity: instantiator.create.length, parameters: [], designTypes: [], isMixedIn: false };
    const create = (...args: unknown[]): unknown => instantiator.create(...args);
    const base = {
      ...defaultCreator(type),
      description: `The instantiator of ${type.name}`,
      constructs: undefined,
      create,
    };
    return [describe(callable, instantiator, base)];
  }

  const all = source.callables();
  const marked = all.filter(({ annotated }) => introspector.findCreator(annotated));
  const isAnnotated = (records: readonly AnnotationRecord[] | undefined): boolean => {
    const parameter = records && new AnnotatedMember(records, { name: '', kind: 'parameter' }, source);
    return (
      !!parameter &&
      ((introspector.findNameForDeserialization(parameter) ?? introspector.findInjectableValue(parameter)) !==
        undefined ||
        introspector.hasAnySetter(parameter))
    );
  };
  // As in Jackson, a constructor with annotated parameters needs no marker.
  if (!marked.includes(all[0]) && all[0].parameters.some(isAnnotated) && (marked.length === 0 || all[0].isMixedIn))
    marked.unshift(all[0]);
  const chosen = marked.some(({ isMixedIn }) => isMixedIn) ? marked.filter(({ isMixedIn }) => isMixedIn) : marked;

  const creators = chosen.flatMap((callable) => {
    const { annotated } = callable;
    const options = introspector.findCreator(annotated) ?? {};
    if (options.mode === 'DISABLED') return [];
    if (!(annotated instanceof AnnotatedMember)) return [describe(callable, options, defaultCreator(type))];
    const factory = annotated.facts.initialValue as Creator['create'];
    if (factory.constructor.name === 'AsyncFunction')
      problems.push(`${String(annotated)}() is async, but a creator must give the instance at once`);
    const create = factory.bind(type);
    return [
      describe(callable, options, {
        ...defaultCreator(type),
        description: `${String(annotated)}()`,
        constructs: undefined,
        create,
      }),
    ];
  });
  // A factory that takes the whole value adds a form, and leaves a constructor whose parameters all have names its own.
  const isNamedThroughout = all[0].arity > 0 && all[0].parameters.filter(isAnnotated).length >= all[0].arity;
  if (
    isNamedThroughout &&
    !chosen.includes(all[0]) &&
    creators.length > 0 &&
    creators.every(({ delegateIndex }) => delegateIndex >= 0)
  )
    creators.push({ ...describe(all[0], { mode: 'PROPERTIES' }, defaultCreator(type)), isImplicit: true });
  for (const member of source.statics()) {
    if (member.kind !== 'method' && introspector.findCreator(member))
      problems.push(`${String(member)} is marked as a creator, but is no static method`);
  }
  if (creators.filter(({ delegateIndex }) => delegateIndex < 0).length > 1) {
    problems.push(
      `${type.name} has more than one creator that takes properties: keep one, or make the others DELEGATING`,
    );
  }
  return creators;
}
