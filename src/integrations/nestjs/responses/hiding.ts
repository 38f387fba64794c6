import { isModelClass } from '../../../core/introspect/resolved-type.js';
import {
  type AnnotatedMember,
  type Class,
  JsonGetter,
  JsonProperty,
  type JsonSerializer,
  JsonType,
  type Module,
  type ObjectMapper,
  type SerializerModifier,
  SimpleModule,
} from '../../../index.js';
import type { ClassRules } from '../../class-transformer/rules/rules.js';
import { modelOf, propertiesOf } from '../models/class-model.js';
import { constraintsOf } from '../models/constraints.js';
import optionalPeer from '../models/optional-peer.cjs';
import type { SerializeOptions } from '../options.js';
import { isObject, without } from '../values.js';
import { originalOf, resolve } from './stand-ins.js';

/** A serializer that writes `replace(value)` as the given one would write the value. */
const replacing = (inner: JsonSerializer, replace: (value: object) => object): JsonSerializer<object> => ({
  serialize: (value, generator, context) => inner.serialize(replace(value), generator, context),
  isEmpty: (value, context) => !!inner.isEmpty?.(replace(value), context),
  isAbsent: inner.isAbsent?.bind(inner),
});

function rulesOf(type: Class, options: SerializeOptions = {}): ClassRules | undefined {
  const bridge = optionalPeer.classTransformerBridge();
  return bridge ? new bridge.ClassRules(type, options) : undefined;
}

const exposedBy = (rules: ClassRules | undefined): string[] =>
  rules?.exposed(optionalPeer.requireBridge().TO_PLAIN) ?? [];

const isNonEnumerable = (owner: object, key: string): boolean =>
  !Object.prototype.propertyIsEnumerable.call(owner, key) && Object.hasOwn(owner, key);

/** A field that is not enumerable is hidden from `JSON.stringify` and class-transformer, unless a decorator asks for it. */
const hidingNonEnumerable = (options: SerializeOptions | undefined, mapper: ObjectMapper): SerializerModifier => ({
  modifySerializer(type, inner): JsonSerializer {
    if (!isModelClass(type)) return inner;
    const rules = rulesOf(type.raw, options);
    // Without options, the mapper differs only for members that the decorators of Nest's libraries make it look for.
    if (!options && !rules?.isDecorated && constraintsOf(type.raw).length === 0) return inner;
    const exposed = exposedBy(rules);
    const isAskedFor = (member: AnnotatedMember): boolean =>
      member.hasAnnotation(JsonProperty) || member.hasAnnotation(JsonGetter) || exposed.includes(member.name);
    const fields = propertiesOf(mapper, type.raw)
      .filter(({ members }) => !members.some(isAskedFor))
      .flatMap(({ members }) => members.filter(({ kind }) => kind === 'field').map(({ name }) => name));
    if (fields.length === 0) return inner;
    return replacing(inner, (owner) =>
      fields.some((key) => isNonEnumerable(owner, key))
        ? without(owner, (key) => fields.includes(key) && isNonEnumerable(owner, key))
        : owner,
    );
  },
});

/** Where `@Type` names a class that shows only what it exposes, an instance of a subclass shows no more. */
const hidingBeyondBase = (options: SerializeOptions): SerializerModifier => ({
  modifySerializer(type, inner, property): JsonSerializer {
    const rule = property && isModelClass(type) && rulesOf(property.member.owner)!.typeRuleOf(property.member.name);
    const base = rule && !rule.looksAtData && !rule.discriminator ? rule.classOf() : undefined;
    const rules = base?.prototype && type.raw.prototype instanceof base ? rulesOf(base, options) : undefined;
    if (!rules || rules.exposesAll) return inner;
    const exposed = exposedBy(rules);
    return replacing(inner, (owner) => without(owner, (key) => key !== 'toJSON' && !exposed.includes(key)));
  },
});

/**
 * Under options that show only what is exposed, objects that no decorator speaks for show nothing: those that `toJSON`
 * gives, and under `excludeAll` the plain objects that members hold.
 */
const hidingUnexposed = (options: SerializeOptions, mapper: ObjectMapper): SerializerModifier => ({
  modifySerializer(type, inner, property): JsonSerializer {
    if (type.kind === 'record') {
      const isStated = property?.member.hasAnnotation(JsonType) || property?.member.getAnnotation(JsonProperty)?.type;
      return options.strategy === 'excludeAll' && property && !isStated ? replacing(inner, () => ({})) : inner;
    }
    if (!isModelClass(type) || !modelOf(mapper, type.raw).usesToJSON) return inner;
    return {
      serialize(value, generator, context): void {
        // A decimal or an id has no fields to show.
        if (!isObject((value as { toJSON?(): unknown }).toJSON?.())) inner.serialize(value, generator, context);
        else context.writeValue(generator, {});
      },
    };
  },
});

/** A stand-in that an interceptor has wrapped is written as the value that it stands for. */
const RESOLVING_STAND_INS: SerializerModifier = {
  modifySerializer: (type, inner) =>
    isModelClass(type) || type.kind === 'record'
      ? {
          ...replacing(inner, originalOf),
          serialize(value: object, generator, context): void {
            const resolved = resolve(value);
            if (resolved === originalOf(value)) inner.serialize(resolved, generator, context);
            else context.writeValue(generator, resolved);
          },
        }
      : inner,
};

/** Makes a mapper hide what `JSON.stringify` hides, and with options also all that `ClassSerializerInterceptor` does. */
export const hiding = (options: SerializeOptions | undefined): Module => ({
  setupModule(mapper): void {
    const module = new SimpleModule('hiding').setSerializerModifier(hidingNonEnumerable(options, mapper));
    if (options) {
      const showsOnlyExposed = options.strategy === 'excludeAll' || options.excludeExtraneousValues;
      if (showsOnlyExposed) module.setSerializerModifier(hidingUnexposed(options, mapper));
      module.setSerializerModifier(hidingBeyondBase(options)).setSerializerModifier(RESOLVING_STAND_INS);
      mapper.disable('FAIL_ON_EMPTY_BEANS').registerModule(optionalPeer.requireBridge().hidingPrefixes(options));
    }
    mapper.registerModule(module);
  },
});
