import { createParamDecorator, type PipeTransform, type Type } from '@nestjs/common';
import { type Class, InvalidDefinitionError, type TypeToken } from '../../../index.js';
import type { Argument } from './binder.js';
import { bodyOf, type HttpRequest } from '../http.js';
import { DeclaredArgument, JacquardPipe } from './pipe.js';

type Pipe = PipeTransform | Type<PipeTransform>;

/** How `@JsonBody` reads. */
export interface JsonBodyOptions {
  /** Only the properties in this view are set. */
  readonly view?: Class;
  /** Pipes that get the bound value. */
  readonly pipes?: readonly Pipe[];
}

function declaring(extract: (request: HttpRequest) => Argument, pipes: readonly Pipe[]): ParameterDecorator {
  const decorator = createParamDecorator((_data, context) => {
    if (context.getType() !== 'http')
      throw new InvalidDefinitionError(`@JsonBody, @JsonQuery and @JsonParam need HTTP, not ${context.getType()}`);
    return new DeclaredArgument(extract(context.switchToHttp().getRequest<HttpRequest>()));
  });
  return decorator(undefined, JacquardPipe, ...pipes);
}

/** `@Body()` for any type, such as an array, a generic class or a union. `Types.nullable` makes the body optional. */
export function JsonBody(type: () => TypeToken, { view, pipes = [] }: JsonBodyOptions = {}): ParameterDecorator {
  return declaring((request) => ({ part: 'body', value: bodyOf(request), type: type(), view, request }), pipes);
}

/** A decorator for all of a part of the URL, or for one member of it. Any pipes get the bound value. */
interface UrlDecorator {
  (type: () => TypeToken, ...pipes: Pipe[]): ParameterDecorator;
  (name: string, type: () => TypeToken, ...pipes: Pipe[]): ParameterDecorator;
}

function urlDecorator(part: 'query' | 'param', valuesOf: (request: HttpRequest) => HttpRequest['query']): UrlDecorator {
  return (...args: unknown[]) => {
    const name = typeof args[0] === 'string' ? (args.shift() as string) : undefined;
    const [type, ...pipes] = args as [() => TypeToken, ...Pipe[]];
    return declaring((request) => {
      const values = valuesOf(request);
      return { part, name, value: name === undefined ? values : values[name], type: type() };
    }, pipes);
  };
}

/** `@Query()` or `@Query(name)` for any type, such as a list or an enum. A missing member is `undefined`. */
export const JsonQuery = urlDecorator('query', (request) => request.query);

/** `@Param()` or `@Param(name)` for any type, such as an enum or `Types.int`. */
export const JsonParam = urlDecorator('param', (request) => request.params);
