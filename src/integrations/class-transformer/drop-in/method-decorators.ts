import type { ClassConstructor, ClassTransformOptions } from 'class-transformer';
import { instanceToInstance, instanceToPlain, plainToInstance } from './functions.js';

type Method = (...args: unknown[]) => unknown;

const mappingResult =
  (map: (result: unknown) => unknown): MethodDecorator =>
  (_target, _key, descriptor: PropertyDescriptor) => {
    const method = descriptor.value as Method;
    descriptor.value = function (this: unknown, ...args: unknown[]): unknown {
      const result = method.apply(this, args) as Partial<PromiseLike<unknown>> | null | undefined;
      return typeof result?.then === 'function' ? result.then(map) : map(result);
    };
  };

/** Passes what a method returns, or what its promise gives, through `instanceToPlain`. */
export const TransformInstanceToPlain = (options?: ClassTransformOptions): MethodDecorator =>
  mappingResult((result) => instanceToPlain(result, options));

/** Passes what a method returns, or what its promise gives, through `instanceToInstance`. */
export const TransformInstanceToInstance = (options?: ClassTransformOptions): MethodDecorator =>
  mappingResult((result) => instanceToInstance(result, options));

/** Passes what a method returns, or what its promise gives, through `plainToInstance`. */
export const TransformPlainToInstance = (
  type: ClassConstructor<unknown>,
  options?: ClassTransformOptions,
): MethodDecorator => mappingResult((result) => plainToInstance(type, result, options));
