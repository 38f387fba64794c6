import { HttpException } from '@nestjs/common';
import { type JsonError, pointerOf } from '../../../core/errors/index.js';
import {
  type Class,
  InvalidDefinitionError,
  type ObjectMapper,
  type TypeToken,
  type ValidationError,
  type ValidationResult,
} from '../../../index.js';
import { resolveType } from '../../../core/introspect/resolved-type.js';
import { DEFAULT_MAX_ERRORS } from '../../../core/mapper/validation.js';
import { InvalidRequestException, type RequestPart } from './exception.js';
import { hasFormBody, hasJsonBody, type HttpRequest, isMultipartBody } from '../http.js';
import type { JacquardOptions, Validator } from '../options.js';
import { routeMapperOf } from '../models/route-mapper.js';
import { textReaderOf, validateText } from './text-input.js';
import { violationsIn } from './violations.js';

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

const isText = ({ part, value, request }: Argument): boolean =>
  part !== 'body' || (request ? hasFormBody(request) : isMultipartBody(value));

/** A setter, a creator or a `@Transform` may choose the response itself. */
function rethrowHttpException({ cause }: JsonError): void {
  if (cause instanceof HttpException) throw cause;
}

/** Turns the arguments of routes into values of their types. */
export class Binder {
  constructor(
    private readonly mapper: ObjectMapper,
    private readonly options: JacquardOptions,
  ) {}

  /** Gives the checked value, or rejects with the response that lists what is wrong with it. */
  async bind(argument: Argument): Promise<unknown> {
    const value = this.typed(argument);
    if (this.options.validator) await this.checkConstraints(argument, value, this.options.validator);
    return value;
  }

  private typed(argument: Argument): unknown {
    const { name, value, type } = argument;
    const { kind } = resolveType(type);
    const takesNull = kind === 'nullable' || kind === 'unknown';
    const refuse = (code: string, message: string): Error =>
      this.exception(argument, [{ path: [], pointer: '', code, message }], false);

    if (value === undefined) {
      if (name !== undefined) return undefined;
      if (takesNull) return null;
      throw refuse('missing_body', 'Expected a body but found none');
    }
    const result = this.validate(argument);
    if (!result.ok) throw this.exception(argument, result.errors, result.truncated);
    if (result.value !== null || takesNull) return result.value;
    throw refuse('invalid_null', `Expected a value but found ${value === null ? 'null' : 'none'}`);
  }

  private validate(argument: Argument): ValidationResult<unknown> {
    const { value, type, view, request } = argument;
    const options = { maxErrors: this.options.maxErrors, inspect: rethrowHttpException };
    const mapper = routeMapperOf(this.mapper);
    if (isText(argument)) return validateText(textReaderOf(mapper).forType(type).withView(view), value, options);
    const reader = mapper.readerFor(type).withView(view);
    if (!this.options.rawBody || !request || !hasJsonBody(request)) return reader.validateValue(value, options);
    if (request.rawBody) return reader.validate(request.rawBody, options);
    throw new InvalidDefinitionError('JacquardModule has rawBody on, but the request has no raw body', {
      remedy: 'Pass { rawBody: true } to NestFactory.create as well.',
    });
  }

  private async checkConstraints(argument: Argument, value: unknown, validator: Validator): Promise<void> {
    const { maxErrors = DEFAULT_MAX_ERRORS } = this.options;
    const { models } = routeMapperOf(this.mapper).reader().config.profile;
    const errors = await violationsIn(value, validator, models, maxErrors);
    if (errors.length > 0) throw this.exception(argument, errors.slice(0, maxErrors), errors.length > maxErrors);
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
