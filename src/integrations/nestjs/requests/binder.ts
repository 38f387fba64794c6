import { HttpException, UnsupportedMediaTypeException } from '@nestjs/common';
import { type JsonError, pointerOf } from '../../../core/errors/index.js';
import { resolveType } from '../../../core/introspect/resolve-token.js';
import { underlyingOf } from '../../../core/introspect/resolved-type.js';
import { DEFAULT_MAX_ERRORS } from '../../../core/mapper/validation.js';
import { isBytes } from '../../../core/values/kinds.js';
import {
  type Class,
  InvalidDefinitionError,
  type ObjectMapper,
  type TypeToken,
  type ValidationError,
  type ValidationResult,
} from '../../../index.js';
import { validateBody, validateParsedBody } from '../../http/body.js';
import { InvalidRequestError } from '../../http/invalid-request-error.js';
import { bodyKindOf, JSON_CONTENT_TYPE, unsupportedMediaType } from '../../http/media-type.js';
import type { RequestOptions } from '../../http/options.js';
import { validateText } from '../../http/text-fields.js';
import { modelOf } from '../models/class-model.js';
import { constraintsOf, refuseUncheckedPartial } from '../models/constraints.js';
import type { JacquardOptions } from '../options.js';
import { isObject } from '../values.js';
import { InvalidRequestException, type RequestPart } from './exception.js';
import { hasContent, type HttpRequest } from './http-request.js';
import { requestMapperOf, trustsValidator } from './request-mapper.js';
import { violationsIn } from './violations.js';

/** An argument of a route, before it is bound. */
export interface Argument {
  readonly part: RequestPart;
  /** Present where the argument is one member of its part. */
  readonly name?: string;
  readonly value: unknown;
  readonly type: TypeToken;
  readonly view?: Class;
  /** Present where the argument is from a body, and its request is known. */
  readonly request?: HttpRequest;
}

type Result = ValidationResult<unknown>;

const SCALARS = new Set<unknown>([String, Number, Boolean]);

/** A setter, a creator or a `@Transform` may choose the response itself. */
function rethrowHttpException({ cause }: JsonError): void {
  if (cause instanceof HttpException) throw cause;
}

/** Multer gives the fields of a form no prototype, which tells them from JSON where the request is not known. */
const isMultipartBody = (body: unknown): boolean => isObject(body) && Object.getPrototypeOf(body) === null;

function takesBytes(type: TypeToken): boolean {
  const { kind, raw } = underlyingOf(resolveType(type));
  return kind === 'unknown' || raw === Uint8Array || raw.prototype instanceof Uint8Array;
}

/** Turns the arguments of routes into values of their types. `jacquard/http` knows how each part of a request is read. */
export class Binder {
  constructor(
    private readonly mapper: ObjectMapper,
    private readonly options: JacquardOptions,
  ) {}

  /** Gives the checked value, or rejects with the response that lists what is wrong with it. */
  async bind(argument: Argument): Promise<unknown> {
    const { validator, maxErrors = DEFAULT_MAX_ERRORS } = this.options;
    const mapper = requestMapperOf(this.mapper, this.options);
    if (validator) refuseUncheckedPartial(argument.type);
    let result: Result;
    try {
      result = await this.read(argument, mapper);
    } catch (error) {
      if (!(error instanceof InvalidRequestError)) throw error;
      if (error.status === 415) throw new UnsupportedMediaTypeException(error.message);
      throw this.exception(argument, error.errors, error.truncated);
    }
    if (!result.ok) throw this.exception(argument, result.errors, result.truncated);
    const errors = validator ? await violationsIn(result.value, validator, mapper, maxErrors) : [];
    if (errors.length > 0) throw this.exception(argument, errors.slice(0, maxErrors), errors.length > maxErrors);
    return result.value;
  }

  private read(argument: Argument, mapper: ObjectMapper): Result | Promise<Result> {
    const { part, name, type, view, request } = argument;
    const { maxErrors, splitStrings } = this.options;
    const options = { mapper, view, maxErrors, splitStrings, inspect: rethrowHttpException };
    const isUnparsed = argument.value === undefined && name === undefined && !!request && hasContent(request);
    const isEmptied = (argument.value ?? null) === null && !isUnparsed && this.readsAbsenceAsEmpty(type, mapper);
    if (isEmptied) return validateParsedBody({}, JSON_CONTENT_TYPE, type, options);
    if (argument.value === undefined && name !== undefined) return { ok: true, value: undefined };
    if (this.convertsScalar(argument)) return validateText(String(argument.value), type, options);
    return part === 'body' ? this.readBody(argument, options) : validateText(argument.value, type, options);
  }

  private readBody({ name, value, type, request }: Argument, options: RequestOptions): Result | Promise<Result> {
    const contentType = request?.headers['content-type'];
    const kind = request ? bodyKindOf(contentType) : isMultipartBody(value) ? 'multipart' : 'json';
    const isWhole = !!request && name === undefined;
    // A raw parser leaves the bytes, which is how a multipart form gets here with its files.
    if (isWhole && kind && isBytes(value) && !takesBytes(type)) return validateBody(value, contentType, type, options);
    if (value !== undefined && (kind === 'form' || kind === 'multipart')) return validateText(value, type, options);
    if (isWhole && kind === 'json' && value !== undefined && this.options.rawBody) {
      if (request.rawBody) return validateBody(request.rawBody, contentType, type, options);
      throw new InvalidDefinitionError('JacquardModule has rawBody on, but the request has no raw body', {
        remedy: 'Pass { rawBody: true } to NestFactory.create as well.',
      });
    }
    // The application may have a parser of its own for another media type.
    const isForeign = isWhole && !kind && !isObject(value) && hasContent(request);
    const result = validateParsedBody(value, JSON_CONTENT_TYPE, type, options);
    if (isForeign && (value === undefined || !result.ok)) throw unsupportedMediaType(contentType);
    return result;
  }

  /** `ValidationPipe` converts an argument that is a string, a number or a boolean, also from a member of JSON. */
  private convertsScalar({ name, value, type }: Argument): boolean {
    if (name === undefined || !SCALARS.has(type) || !trustsValidator(this.mapper, this.options)) return false;
    return ['string', 'number', 'boolean'].includes(typeof value);
  }

  /** `ValidationPipe` checks an instance with no members in place of one that is missing. */
  private readsAbsenceAsEmpty(type: TypeToken, mapper: ObjectMapper): boolean {
    if (typeof type !== 'function' || !trustsValidator(this.mapper, this.options)) return false;
    return constraintsOf(type).length > 0 && !modelOf(mapper, type).annotated.isAnnotated;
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
