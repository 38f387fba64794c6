import { type ArgumentMetadata, Inject, type PipeTransform } from '@nestjs/common';
import { InvalidDefinitionError, ObjectMapper } from '../../../index.js';
import { classType, isModelClass } from '../../../core/introspect/resolved-type.js';
import { type Argument, Binder } from './binder.js';
import { bodyOf, isObject, requestOf } from '../http.js';
import { type JacquardOptions, OPTIONS } from '../options.js';

/** What `@JsonBody` and its kin hand to the pipe. */
export class DeclaredArgument {
  constructor(readonly argument: Argument) {}
}

/** What the compiler records for a parameter whose type it erases, wholly or in part. */
const ERASED = new Set<unknown>([undefined, Object, Array, Set, Map]);

/** What the pipe has made. One that is both global and local meets it again. */
const bound = new WeakSet<object>();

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

  async transform(value: unknown, { type: part, metatype: type, data: name }: ArgumentMetadata): Promise<unknown> {
    if (value instanceof DeclaredArgument) return this.bind(value.argument);
    if (part === 'custom' || (isObject(value) && bound.has(value))) return value;
    const subject = `@${DECORATORS[part]}(${name ? `'${name}'` : ''})`;
    const declare = `Declare it with @Json${DECORATORS[part]}`;
    if (!type || ERASED.has(type)) {
      throw new InvalidDefinitionError(`The type of ${subject} is not known, so its values cannot be checked`, {
        remedy: `${declare}, where Types.unknown accepts any value.`,
      });
    }
    if (value instanceof type) {
      // The bytes of a raw parser.
      if (ArrayBuffer.isView(value)) return value;
      if (isModelClass(classType(type))) {
        throw new InvalidDefinitionError(`An earlier pipe has made ${subject} an instance, without Jacquard's checks`, {
          remedy: `${declare}, or take ValidationPipe off this route.`,
        });
      }
    }
    const request = requestOf(value);
    return this.bind({ part, name: name || undefined, value: request ? bodyOf(request) : value, type, request });
  }

  private async bind(argument: Argument): Promise<unknown> {
    const value = await this.binder.bind(argument);
    if (isObject(value)) bound.add(value);
    return value;
  }
}

Inject(ObjectMapper)(JacquardPipe, undefined, 0);
Inject(OPTIONS)(JacquardPipe, undefined, 1);
