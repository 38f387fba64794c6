import { type ArgumentMetadata, Inject, type PipeTransform } from '@nestjs/common';
import { type Class, InvalidDefinitionError, ObjectMapper } from '../../../index.js';
import { classType, isModelClass } from '../../../core/introspect/resolved-type.js';
import { type Argument, Binder } from './binder.js';
import { type JacquardOptions, OPTIONS } from '../options.js';
import { isObject } from '../values.js';
import type { RequestPart } from './exception.js';
import { bodyOf, requestOf } from './http-request.js';
import { isLookedUp } from './lookups.js';
import { trustsValidator } from './request-mapper.js';

/** What `@JsonBody` and its kin hand to the pipe. */
export class DeclaredArgument {
  constructor(readonly argument: Argument) {}
}

/** What the compiler records for a parameter whose type it erases, wholly or in part. */
const ERASED = new Set<unknown>([undefined, Object, Array, Set, Map]);

/** What the pipe has made. One that is both global and local meets it again. */
const bound = new WeakSet<object>();

const DECORATORS = { body: 'Body', query: 'Query', param: 'Param' };

const subjectOf = (part: RequestPart, name?: string): string => `@${DECORATORS[part]}(${name ? `'${name}'` : ''})`;

/** The class that the compiler recorded for a parameter, unless that says too little to check a value by. */
export const knownTypeOf = (recorded: unknown): Class | undefined =>
  ERASED.has(recorded) ? undefined : (recorded as Class);

/** The error for a parameter whose type the compiler has erased. */
export const unknownType = (part: RequestPart, name?: string): InvalidDefinitionError =>
  new InvalidDefinitionError(`The type of ${subjectOf(part, name)} is not known, so its values cannot be checked`, {
    remedy: `Declare it with @Json${DECORATORS[part]}, where Types.unknown accepts any value.`,
  });

/**
 * Binds `@Body`, `@Query` and `@Param` arguments to their declared types. Bad input gets a 400 with every error. A wrong
 * model throws `InvalidDefinitionError` and so gets a 500, as does a type that is not known, unless there is a validator.
 */
export class JacquardPipe implements PipeTransform {
  private readonly binder: Binder;

  constructor(
    private readonly mapper: ObjectMapper,
    private readonly options: JacquardOptions = {},
  ) {
    this.binder = new Binder(mapper, options);
  }

  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const { type: part, metatype: type, data: name, schema } = metadata as ArgumentMetadata & { schema?: unknown };
    if (value instanceof DeclaredArgument) return this.bind(value.argument);
    // NestJS 12 has a pipe of its own for an argument with a Standard Schema.
    if (part === 'custom' || schema || (isObject(value) && bound.has(value))) return value;
    // The bytes of `@RawBody()` or of a raw parser, which NestJS 12 presents as a body.
    const isBytes = ArrayBuffer.isView(value);
    if (!type || !knownTypeOf(type)) {
      const mayBeRaw = part === 'body' && !name && (isBytes || value === undefined);
      if (mayBeRaw || trustsValidator(this.mapper, this.options)) return value;
      throw unknownType(part, name);
    }
    if (name && !isObject(value) && isLookedUp(type, this.mapper, this.options)) return value;
    if (value instanceof type) {
      if (isBytes) return value;
      if (isModelClass(classType(type))) {
        throw new InvalidDefinitionError(
          `An earlier pipe has made ${subjectOf(part, name)} an instance, without Jacquard's checks`,
          { remedy: `Declare it with @Json${DECORATORS[part]}, or take ValidationPipe off this route.` },
        );
      }
    }
    const request = part === 'body' ? requestOf(value) : undefined;
    const isWholeBody = !!request && !name && value === request.body;
    return this.bind({ part, name: name || undefined, value: isWholeBody ? bodyOf(request) : value, type, request });
  }

  private async bind(argument: Argument): Promise<unknown> {
    const value = await this.binder.bind(argument);
    if (isObject(value)) bound.add(value);
    return value;
  }
}

Inject(ObjectMapper)(JacquardPipe, undefined, 0);
Inject(OPTIONS)(JacquardPipe, undefined, 1);
