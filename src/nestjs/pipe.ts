import { type ArgumentMetadata, Inject, type PipeTransform } from '@nestjs/common';
import { InvalidDefinitionError, ObjectMapper } from '../index.js';
import { type Argument, Binder } from './binder.js';
import { bodyOf, isObject, requestOf } from './http.js';
import { type JacquardOptions, OPTIONS } from './options.js';

/** What `@JsonBody` and its kin hand to the pipe. */
export class DeclaredArgument {
  constructor(readonly argument: Argument) {}
}

/** What the compiler records for a parameter whose type it erases, wholly or in part. */
const ERASED = new Set<unknown>([undefined, Object, Array, Set, Map]);

const DECORATORS = { body: 'Body', query: 'Query', param: 'Param' };

/**
 * Binds `@Body`, `@Query` and `@Param` arguments to their declared types. Bad input gets a 400 with every error; a type
 * that is not known, or a wrong model, throws `InvalidDefinitionError` and so gets a 500.
 */
export class JacquardPipe implements PipeTransform {
  private readonly binder: Binder;

  constructor(mapper: ObjectMapper, options: JacquardOptions = {}) {
    this.binder = new Binder(mapper, options);
  }

  transform(value: unknown, { type: part, metatype: type, data: name }: ArgumentMetadata): unknown {
    if (value instanceof DeclaredArgument) return this.binder.bind(value.argument);
    if (part === 'custom') return value;
    if (!type || ERASED.has(type)) {
      const decorator = DECORATORS[part];
      throw new InvalidDefinitionError(
        `The type of @${decorator}(${name ? `'${name}'` : ''}) is not known, so its values cannot be checked`,
        { remedy: `Declare it with @Json${decorator}, where Types.unknown accepts any value.` },
      );
    }
    // An instance is never input: it is the Buffer of a raw parser, or an earlier pipe has made it.
    if (isObject(value) && value instanceof type) return value;
    const request = requestOf(value);
    return this.binder.bind({ part, name: name || undefined, value: request ? bodyOf(request) : value, type, request });
  }
}

Inject(ObjectMapper)(JacquardPipe, undefined, 0);
Inject(OPTIONS)(JacquardPipe, undefined, 1);

/**
 * The `transformerPackage` for a `ValidationPipe` that follows `JacquardPipe`. It then checks the bound instance and
 * passes it on, where class-transformer would make a copy without the constructor's arguments or private fields.
 */
export const keepInstances = {
  plainToInstance: <T>(_type: unknown, value: unknown): T => value as T,
  classToPlain: <T>(value: unknown): T => value as T,
};
