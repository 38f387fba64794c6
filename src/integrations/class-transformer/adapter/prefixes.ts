import type { ClassTransformOptions } from 'class-transformer';
import { isUntyped } from '../../../core/introspect/resolved-type.js';
import { type Module, SimpleModule } from '../../../core/mapper/module.js';
import { isPlainObject } from '../../../core/values/kinds.js';
import { hasExcludedPrefix } from '../rules/rules.js';

/** Makes `excludePrefixes` hold for objects of no class, about which an introspector is never asked. */
export function hidingPrefixes(options: ClassTransformOptions): Module {
  const module = new SimpleModule('excludePrefixes');
  if (!options.excludePrefixes?.length) return module;
  const shownIn = (record: object): [string, unknown][] =>
    Object.entries(record).filter(([key]) => !hasExcludedPrefix(key, options));
  const pruned = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(pruned);
    return isPlainObject(value) ? Object.fromEntries(shownIn(value).map(([key, it]) => [key, pruned(it)])) : value;
  };
  return module
    .setSerializerModifier({
      modifySerializer: (type, inner) =>
        type.kind === 'record'
          ? {
              serialize: (record, generator, context) =>
                inner.serialize(Object.fromEntries(shownIn(record as object)), generator, context),
              isEmpty: (record, context) => !!inner.isEmpty?.(Object.fromEntries(shownIn(record as object)), context),
            }
          : inner,
    })
    .setDeserializerModifier({
      modifyDeserializer: (type, inner) =>
        isUntyped(type) ? { deserialize: (parser, context) => pruned(inner.deserialize(parser, context)) } : inner,
    });
}
