import { resolveType } from '../../core/introspect/resolve-token.js';
import { DEFAULT_MAX_ERRORS } from '../../core/mapper/validation.js';
import { isBytes } from '../../core/values/kinds.js';
import type { Class, Infer, ObjectWriter, TypeToken, ValidationResult } from '../../index.js';
import { validateBody, validateParsedBody } from './body.js';
import { InvalidRequestError, type RequestError, type RequestPart } from './invalid-request-error.js';
import { responseWriterOf } from './mappers.js';
import type { ReadBodyOptions, RequestOptions } from './options.js';
import { validateFields, validateText } from './text-fields.js';
import { queryFieldsOf } from './url-encoded.js';

/** What holds for all routes of a server. */
export interface ServerOptions extends Omit<ReadBodyOptions, 'view'> {
  /** Hands an `InvalidRequestError` to the application's error handler, in place of answering with its problem details. */
  readonly forwardErrors?: boolean;
}

/** The type of one part of a request, if the route binds that part. */
export type PartType = TypeToken | undefined;

/** The value of a part: that of its type, or else what the framework gives. */
export type PartValue<K extends PartType, Unbound> = [K] extends [undefined] ? Unbound : Infer<K>;

/** What a route reads and writes. Its options replace those of the server. */
export interface RouteOptions<
  Body extends PartType = PartType,
  Query extends PartType = PartType,
  Params extends PartType = PartType,
> extends ServerOptions {
  readonly body?: Body;
  readonly query?: Query;
  /** The parameters in the path, as one object. */
  readonly params?: Params;
  /** The type that a 2xx response is written as: a plain object by a class's rules, with only its properties. */
  readonly response?: TypeToken;
  /** Only the properties in this view are set. */
  readonly requestView?: Class;
  /** Only the properties in this view are written. */
  readonly responseView?: Class;
}

/** A request as a framework has it. */
export interface RawRequest {
  readonly url: string;
  readonly headers: { readonly 'content-type'?: string; readonly 'content-length'?: string };
  readonly params: unknown;
  /** Its bytes, or the value that a parser has made of them. */
  readonly body: unknown;
}

/** The values of the parts that a route binds. */
export type BoundParts = Partial<Record<RequestPart, unknown>>;

type Result = ValidationResult<unknown>;

/** A 400 for one part becomes its result, so that the errors of the others are listed too. */
function asResult(thrown: unknown): Result {
  if (!(thrown instanceof InvalidRequestError) || thrown.status !== 400) throw thrown;
  return { ok: false, errors: thrown.errors, truncated: thrown.truncated };
}

function validatePart(
  part: RequestPart,
  type: TypeToken,
  { url, headers, params, body }: RawRequest,
  options: RequestOptions,
): Result | Promise<Result> {
  try {
    if (part === 'params') return validateText(params, type, options);
    if (part === 'query') return validateFields(queryFieldsOf(url), type, options);
    const contentType = headers['content-type'];
    // Parsers make `{}` or `''` of an empty body.
    const sent = headers['content-length'] === '0' ? new Uint8Array() : body;
    if (!isBytes(sent)) return validateParsedBody(sent, contentType, type, options);
    const result = validateBody(sent as Uint8Array, contentType, type, options);
    return result instanceof Promise ? result.catch(asResult) : result;
  } catch (thrown) {
    return asResult(thrown);
  }
}

/** The parts of a request, in the order in which their errors are listed. */
const PARTS: readonly RequestPart[] = ['params', 'query', 'body'];

/** The reading and writing of one route, for any framework. */
export class RouteBinding {
  /** The parts that it binds. */
  readonly parts: readonly RequestPart[];
  private readonly reading: RequestOptions;

  constructor(readonly options: RouteOptions) {
    const { mapper, requestView, splitStrings, maxErrors } = options;
    this.parts = PARTS.filter((part) => options[part]);
    this.reading = { mapper, view: requestView, splitStrings, maxErrors };
  }

  /** Fails with one `InvalidRequestError` for the errors of all parts. Only a multipart form needs the promise. */
  bind(request: RawRequest): BoundParts | Promise<BoundParts> {
    const results = this.parts.map((part) => validatePart(part, this.options[part]!, request, this.reading));
    if (results.at(-1) instanceof Promise) return Promise.all(results).then((settled) => this.valuesOf(settled));
    return this.valuesOf(results as Result[]);
  }

  /** The type of a response with this status. One that reports a failure is not of the route's `response` type. */
  typeFor(status: number): TypeToken | undefined {
    return status < 300 ? this.options.response : undefined;
  }

  /** The writer of a response with this status. */
  writerFor(status: number): ObjectWriter {
    const { mapper, responseView } = this.options;
    return responseWriterOf({ mapper, type: this.typeFor(status), view: responseView });
  }

  private valuesOf(results: readonly Result[]): BoundParts {
    const values: BoundParts = {};
    let errors: RequestError[] = [];
    let truncated = false;
    results.forEach((result, index) => {
      const part = this.parts[index];
      if (result.ok) values[part] = result.value;
      else {
        errors = errors.concat(result.errors.map((error) => ({ in: part, ...error })));
        truncated ||= result.truncated;
      }
    });
    if (errors.length === 0) return values;
    const { maxErrors = DEFAULT_MAX_ERRORS } = this.options;
    throw new InvalidRequestError(400, errors.slice(0, maxErrors), truncated || errors.length > maxErrors);
  }
}

/** Throws for a type that is given but undefined, as a class is before its file has run. The part would go unchecked. */
export function checkRouteOptions(options: RouteOptions): void {
  const names = [...PARTS, 'response', 'requestView', 'responseView'] as const;
  for (const name of names.filter((it) => it in options)) resolveType(options[name]!);
}
