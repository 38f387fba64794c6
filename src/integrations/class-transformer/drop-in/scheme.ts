import type { ClassTransformOptions, TransformationType } from 'class-transformer';
import type { Class } from '../../../../annotations/types.js';
import { classType } from '../../../core/introspect/resolved-type.js';
import type { ObjectMapper } from '../../../core/mapper/object-mapper.js';
import { mapperFor } from './adopted.js';
import { ClassPlan } from './plan.js';
import { metadataRevision } from '../rules/storage.js';

const MOST_SCHEMES = 64;

const schemes = new Map<string, Scheme>();
let revision: number | undefined;

/** The options that plans and models depend on, copied. The others are looked at in each call. */
const shapingOptions = (options: ClassTransformOptions): ClassTransformOptions => ({
  strategy: options.strategy,
  version: options.version,
  groups: options.groups?.slice(),
  excludePrefixes: options.excludePrefixes?.slice(),
  excludeExtraneousValues: !!options.excludeExtraneousValues,
  ignoreDecorators: !!options.ignoreDecorators,
  enableImplicitConversion: !!options.enableImplicitConversion,
  targetMaps: options.targetMaps && [],
});

function keyOf(options: ClassTransformOptions): string {
  const { strategy, version, groups, excludePrefixes } = options;
  const flags =
    (options.excludeExtraneousValues ? 1 : 0) |
    (options.ignoreDecorators ? 2 : 0) |
    (options.enableImplicitConversion ? 4 : 0) |
    (options.targetMaps ? 8 : 0);
  if (!strategy && version === undefined && !groups && !excludePrefixes) return String(flags);
  return `${flags} ${strategy} ${version} ${JSON.stringify([groups, excludePrefixes])}`;
}

/** A mapper and the plans of its classes, for one combination of options. */
export class Scheme {
  readonly mapper: ObjectMapper;
  private readonly plans: WeakMap<Class, ClassPlan>[] = [new WeakMap(), new WeakMap(), new WeakMap()];

  private constructor(private readonly options: ClassTransformOptions) {
    this.mapper = mapperFor(options);
  }

  /** The scheme for these options. The most recent ones are kept, until a decorator is applied anywhere. */
  static of(options: ClassTransformOptions): Scheme {
    if (revision !== metadataRevision()) {
      revision = metadataRevision();
      schemes.clear();
    }
    const key = keyOf(options);
    let scheme = schemes.get(key);
    if (!scheme) {
      if (schemes.size >= MOST_SCHEMES) schemes.delete(schemes.keys().next().value!);
      schemes.set(key, (scheme = new Scheme(shapingOptions(options))));
    }
    return scheme;
  }

  planOf(type: Class, direction: TransformationType): ClassPlan {
    let plan = this.plans[direction].get(type);
    if (!plan) {
      const model = this.mapper.reader().config.profile.models.of(classType(type));
      this.plans[direction].set(type, (plan = new ClassPlan(type, model, direction, this.options)));
    }
    return plan;
  }
}
