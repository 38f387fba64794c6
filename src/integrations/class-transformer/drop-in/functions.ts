import type * as Original from 'class-transformer';
import type { Class } from '../../../../annotations/types.js';
import { TO_COPY, TO_INSTANCE, TO_PLAIN } from '../rules/rules.js';
import { Walk } from './walk.js';

type Options = Original.ClassTransformOptions;

/** Callbacks are given the call's options with these filled in. */
export const withDefaults = (options: Options | undefined): Options => ({
  enableCircularCheck: false,
  enableImplicitConversion: false,
  excludeExtraneousValues: false,
  excludePrefixes: undefined,
  exposeDefaultValues: false,
  exposeUnsetFields: true,
  groups: undefined,
  ignoreDecorators: false,
  strategy: undefined,
  targetMaps: undefined,
  version: undefined,
  ...options,
});

const creating =
  (direction: Original.TransformationType) =>
  (value: unknown, options?: Options): unknown =>
    new Walk(direction, withDefaults(options)).run(value);

const updating =
  (direction: Original.TransformationType) =>
  (value: unknown, existing: unknown, options?: Options): unknown =>
    new Walk(direction, withDefaults(options), true).run(value, undefined, existing);

/** Makes an instance from a plain object, or an array of them from an array. The input is not changed. */
export const plainToInstance = ((type: Class, plain: unknown, options?: Options): unknown =>
  new Walk(TO_INSTANCE, withDefaults(options)).run(plain, type)) as typeof Original.plainToInstance;

/** Makes plain objects from the instances in a value, at any depth. The input is not changed. */
export const instanceToPlain = creating(TO_PLAIN) as typeof Original.instanceToPlain;

/** Makes a deep copy, without what the decorators and options leave out. */
export const instanceToInstance = creating(TO_COPY) as typeof Original.instanceToInstance;

/** The older name of `plainToInstance`. */
export const plainToClass = plainToInstance;

/** The older name of `instanceToPlain`. */
export const classToPlain = instanceToPlain;

/** The older name of `instanceToInstance`. */
export const classToClass = instanceToInstance;

/** Like `plainToInstance`, but fills an instance that exists, and returns it. */
export const plainToClassFromExist = ((instance: unknown, plain: unknown, options?: Options): unknown =>
  updating(TO_INSTANCE)(plain, instance, options)) as typeof Original.plainToClassFromExist;

/** Like `instanceToPlain`, but fills the second argument, and returns it. */
export const classToPlainFromExist = updating(TO_PLAIN) as typeof Original.classToPlainFromExist;

/** Like `instanceToInstance`, but fills the second argument, and returns it. */
export const classToClassFromExist = updating(TO_COPY) as typeof Original.classToClassFromExist;

/** `JSON.stringify` of `instanceToPlain`. */
export function serialize<T>(value: T | T[], options?: Options): string {
  return JSON.stringify(instanceToPlain(value, options));
}

/** `plainToInstance` of `JSON.parse`. To keep large integers exact, read the text with a mapper. */
export function deserialize<T>(type: Original.ClassConstructor<T>, json: string, options?: Options): T {
  return plainToInstance(type, JSON.parse(json) as unknown, options);
}

/** Like `deserialize`, for the text of an array. */
export function deserializeArray<T>(type: Original.ClassConstructor<T>, json: string, options?: Options): T[] {
  return plainToInstance(type, JSON.parse(json) as unknown[], options);
}

/** The same functions, as methods that a subclass can override. */
export class ClassTransformer {
  declare readonly plainToInstance: typeof Original.plainToInstance;
  declare readonly instanceToPlain: typeof Original.instanceToPlain;
  declare readonly instanceToInstance: typeof Original.instanceToInstance;
  declare readonly plainToClassFromExist: typeof Original.plainToClassFromExist;
  declare readonly classToPlainFromExist: typeof Original.classToPlainFromExist;
  declare readonly classToClassFromExist: typeof Original.classToClassFromExist;
  declare readonly serialize: typeof serialize;
  declare readonly deserialize: typeof deserialize;
  declare readonly deserializeArray: typeof deserializeArray;

  static {
    const methods = {
      plainToInstance,
      instanceToPlain,
      instanceToInstance,
      plainToClassFromExist,
      classToPlainFromExist,
      classToClassFromExist,
      serialize,
      deserialize,
      deserializeArray,
    };
    for (const [name, value] of Object.entries(methods))
      Object.defineProperty(this.prototype, name, { value, writable: true, configurable: true });
  }
}
