import { pointerOf } from '../errors/index.js';
import {
  type Class,
  InvalidDefinitionError,
  type ObjectMapper,
  type ObjectReader,
  type TypeToken,
  type ValidationError,
  type ValidationResult,
} from '../index.js';
import { nonNull, resolveType } from '../introspect/resolved-type.js';
import { InvalidRequestException, type RequestPart } from './exception.js';
import { hasFormBody, hasJsonBody, type HttpRequest } from './http.js';
import type { JacquardOptions } from './options.js';

/** An argument of a route, before it is bound. */
export interface Argument {
  readonly part: RequestPart;
  /** Present where the argument is one member of its part. */
  readonly name?: string;
  readonly value: unknown;
  readonly type: TypeToken;
  readonly view?: Class;
  /** Present where the argument is a whole body. */
  readonly request?: HttpRequest;
}

/** Turns the arguments of routes into values of their types. */
export class Binder {
  private text: { readonly basis: ObjectReader; readonly reader: ObjectReader } | undefined;

  constructor(
    private readonly mapper: ObjectMapper,
    private readonly options: JacquardOptions,
  ) {}

  /** Gives the checked value, or throws the response that lists what is wrong with it. */
  bind(argument: Argument): unknown {
    const { part, name, value, type } = argument;
    const { kind, raw } = nonNull(resolveType(type));
    const takesNull = resolveType(type).kind === 'nullable' || kind === 'unknown';
    const refuse = (code: string, message: string): Error =>
      this.exception(argument, [{ path: [], pointer: '', code, message }], false);

    if (value === undefined) {
      if (name !== undefined) return undefined;
      if (takesNull) return null;
      throw refuse('missing_body', 'Expected a body but found none');
    }
    // `?limit=` is how a form leaves a field out.
    if (part === 'query' && value === '' && raw !== String && kind !== 'unknown') return undefined;
    const result = this.validate(argument);
    if (!result.ok) throw this.exception(argument, result.errors, result.truncated);
    if (result.value !== null || takesNull) return result.value;
    throw refuse('invalid_null', `Expected a value but found ${value === null ? 'null' : 'none'}`);
  }

  private validate({ part, value, type, view, request }: Argument): ValidationResult<unknown> {
    const isText = part !== 'body' || (!!request && hasFormBody(request));
    const reader = (isText ? this.textReader() : this.mapper.reader()).forType(type).withView(view);
    if (!this.options.rawBody || !request || !hasJsonBody(request)) return reader.validateValue(value, this.options);
    if (request.rawBody) return reader.validate(request.rawBody, this.options);
    throw new InvalidDefinitionError('JacquardModule has rawBody on, but the request has no raw body', {
      remedy: 'Pass { rawBody: true } to NestFactory.create as well.',
    });
  }

  /** In a URL or a form every value is text, and a list of one looks like a single value, however strict the mapper is. */
  private textReader(): ObjectReader {
    // The mapper makes a new default reader whenever its configuration changes.
    const basis = this.mapper.reader();
    if (this.text?.basis !== basis) {
      const reader = this.mapper.copy().enable('ALLOW_COERCION_OF_SCALARS', 'ACCEPT_SINGLE_VALUE_AS_ARRAY').reader();
      this.text = { basis, reader };
    }
    return this.text.reader;
  }

  private exception({ part, name }: Argument, errors: readonly ValidationError[], truncated: boolean): Error {
    const placed = errors.map((error) => {
      const path = name === undefined ? error.path : [name, ...error.path];
      return { in: part, ...error, path, pointer: pointerOf(path) };
    });
    const exception = new InvalidRequestException(placed, truncated);
    return this.options.exceptionFactory?.(exception) ?? exception;
  }
}
