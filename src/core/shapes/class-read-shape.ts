import { InvalidDefinitionError } from '../errors/index.js';
import { getterOf } from '../introspect/classes/accessors.js';
import { builtInBaseOf, siteOfBase } from '../introspect/classes/builtin-subclass.js';
import type { ClassModel } from '../introspect/classes/class-model.js';
import type { ClassModels } from '../introspect/classes/class-models.js';
import type { Creator } from '../introspect/classes/creators.js';
import { firstStated } from '../introspect/handlers.js';
import { reportProblems } from '../introspect/problems.js';
import { type Injection, injectionOf } from '../introspect/properties/injection.js';
import { type ReadModel, readModelOf } from '../introspect/properties/read-model.js';
import {
  classType,
  isSequence,
  nameOf,
  type ResolvedType,
  UNDECLARED,
  underlyingOf,
} from '../introspect/resolved-type.js';
import { askInTurn, hasHandlers, type Site, siteOf } from '../introspect/site.js';

/** A closed set of values, each with the scalar that stands for it in JSON. */
export interface Choices {
  readonly codes: readonly unknown[];
  readonly values: readonly unknown[];
  readonly fallback: unknown;
}

/** A creator that takes the whole value, with the type and site of that value. */
export interface Delegate {
  readonly creator: Creator;
  readonly type: ResolvedType;
  readonly site: Site;
  /** For each argument but the value, what is injected into it. */
  readonly injections: readonly (Injection | undefined)[];
}

/** How a class without a handler is read. */
export type ClassReadShape =
  | { readonly kind: 'builtInSubclass'; readonly base: ResolvedType; readonly site: Site }
  | { readonly kind: 'staticInstances'; readonly choices: Choices }
  | {
      readonly kind: 'delegating';
      readonly delegates: readonly Delegate[];
      /** Present where objects are read by their properties all the same. */
      readonly bean: ReadModel | undefined;
    }
  | { readonly kind: 'bean'; readonly model: ReadModel };

/** Resolves the layer `class` of a read shape. It is a step of its own, so that back ends can cache what it leads to. */
export function classReadShapeOf(type: ResolvedType, site: Site, models: ClassModels): ClassReadShape {
  const model = models.of(type);
  if (type.isPartial) {
    if (classReadShapeOf(classType(type.raw, type.args), site, models).kind === 'bean')
      return { kind: 'bean', model: readModelOf(type, models) };
    throw new InvalidDefinitionError(`${nameOf(type.raw)} is not read from properties, so it has no partial form`);
  }
  const base = builtInBaseOf(model, type.args);
  if (base) return { kind: 'builtInSubclass', base, site: siteOfBase(model, site, 'read') };
  if (model.builder) return { kind: 'bean', model: readModelOf(type, models) };
  const choices = staticInstancesOf(model);
  if (choices) return { kind: 'staticInstances', choices };

  const { creators, problems } = model.members;
  const delegating = creators.filter(({ delegateIndex }) => delegateIndex >= 0);
  if (delegating.length === 0) return { kind: 'bean', model: readModelOf(type, models) };
  reportProblems(type.raw, problems);
  const delegates = delegating.map((creator) => delegateOf(creator, model, site));
  return {
    kind: 'delegating',
    delegates,
    bean: hasObjectForm(model, delegates) ? readModelOf(type, models) : undefined,
  };
}

/** Whether a class with delegating creators is also read from its properties. */
function hasObjectForm({ raw, members, settings }: ClassModel, delegates: readonly Delegate[]): boolean {
  const byProperties = members.creators.find(({ delegateIndex }) => delegateIndex < 0);
  if (byProperties && !byProperties.isImplicit) return true;
  const takesNoObject = ({ type, site }: Delegate): boolean => {
    const { scalar, values, kind } = underlyingOf(type);
    return !hasHandlers(site) && (!!scalar || !!values || kind === 'int' || isSequence(underlyingOf(type)));
  };
  const hasDefaultConstructor =
    raw.length === 0 && !settings.instantiators.has(raw) && !members.creators.some(({ constructs }) => constructs);
  return !members.value && delegates.every(takesNoObject) && (!!byProperties || hasDefaultConstructor);
}

/** The value has the type that its argument states, or else that of the class's `@JsonValue`. */
function delegateOf(creator: Creator, model: ClassModel, { reserved }: Site): Delegate {
  const member = creator.parameters[creator.delegateIndex].annotated;
  const { value } = model.members;
  const stated = model.typeOf([member]);
  const type = stated === UNDECLARED && value ? model.typeOf([value]) : stated;
  const own = siteOf(askInTurn(value ? [member, value] : [member]), model.introspector, 'read');
  const contentNulls = firstStated('contentNulls', [member.traits.setterInfo]);
  // As in Jackson, a contextual handler is told of the argument as a property.
  const property = { name: member.name, type, member, format: own.format ?? {} };
  const injections = creator.parameters.map(({ annotated }) => {
    const injection = injectionOf(model, [annotated], annotated.name);
    return injection && { ...injection, argument: -1, set: undefined };
  });
  return { creator, type, site: { ...own, contentNulls, property, reserved }, injections };
}

/** The static instances of a class that is used as an enum, each with its `@JsonValue` code. */
export function staticInstancesOf(model: ClassModel): Choices | undefined {
  const statics = model.source.statics().filter(({ facts }) => facts.initialValue instanceof model.raw);
  const code = statics.length > 0 && model.members.creators.length === 0 ? model.members.value : undefined;
  if (!code) return undefined;
  const values = [...new Set(statics.map(({ facts }) => facts.initialValue as object))];
  const codes = values.map((value) => getterOf(code)(value));
  if (new Set(codes).size < codes.length || codes.some((it) => typeof it === 'object')) {
    throw new InvalidDefinitionError(
      `The static instances of ${model.raw.name} need distinct strings or numbers as their ${code.name}`,
    );
  }
  return {
    codes,
    values,
    fallback: statics.find((it) => model.introspector.isEnumDefaultValue(it))?.facts.initialValue,
  };
}
