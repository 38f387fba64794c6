import { createParamDecorator, type PipeTransform, type Type } from '@nestjs/common';
import { type Class, InvalidDefinitionError, type TypeToken } from '../../../index.js';
import { fieldNamed } from '../../http/field-names.js';
import type { RequestPart } from './exception.js';
import { bodyOf, type HttpRequest } from './http-request.js';
import { DeclaredArgument, JacquardPipe } from './pipe.js';

type Pipe = PipeTransform | Type<PipeTransform>;

/** How `@JsonBody` reads. */
export interface JsonBodyOptions {
  /** Only the properties in this view are set. */
  readonly view?: Class;
  /** Pipes that get the bound value. */
  readonly pipes?: readonly Pipe[];
}

/** What one of these decorators says about its parameter. */
export class Declaration {
  constructor(
    readonly part: RequestPart,
    readonly type: () => TypeToken,
    readonly name?: string,
    readonly view?: Class,
  ) {}
}

function valueIn(request: HttpRequest, { part, name }: Declaration): unknown {
  if (part === 'body') return bodyOf(request);
  const values = part === 'query' ? request.query : request.params;
  return name === undefined ? values : fieldNamed(values, name);
}

const Declared = createParamDecorator((declaration: Declaration, context) => {
  if (context.getType() !== 'http')
    throw new InvalidDefinitionError(`@JsonBody, @JsonQuery and @JsonParam need HTTP, not ${context.getType()}`);
  const request = context.switchToHttp().getRequest<HttpRequest>();
  const { part, name, type, view } = declaration;
  const value = valueIn(request, declaration);
  return new DeclaredArgument({
    part,
    name,
    value,
    type: type(),
    view,
    request: part === 'body' ? request : undefined,
  });
});

/** `@Body()` for any type, such as an array, a generic class or a union. `Types.nullable` makes the body optional. */
export function JsonBody(type: () => TypeToken, { view, pipes = [] }: JsonBodyOptions = {}): ParameterDecorator {
  return Declared(new Declaration('body', type, undefined, view), JacquardPipe, ...pipes);
}

/** A decorator for all of a part of the URL, or for one member of it. Any pipes get the bound value. */
interface UrlDecorator {
  (type: () => TypeToken, ...pipes: Pipe[]): ParameterDecorator;
  (name: string, type: () => TypeToken, ...pipes: Pipe[]): ParameterDecorator;
}

function urlDecorator(part: 'query' | 'param'): UrlDecorator {
  return (...args: unknown[]) => {
    const name = typeof args[0] === 'string' ? (args.shift() as string) : undefined;
    const [type, ...pipes] = args as [() => TypeToken, ...Pipe[]];
    return Declared(new Declaration(part, type, name), JacquardPipe, ...pipes);
  };
}

/** `@Query()` or `@Query(name)` for any type, such as a list or an enum. A missing member is `undefined`. */
export const JsonQuery = urlDecorator('query');

/** `@Param()` or `@Param(name)` for any type, such as an enum or `Types.int`. */
export const JsonParam = urlDecorator('param');
