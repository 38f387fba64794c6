import { describePosition, type JsonLocation, type PathSegment, pointerOf, type Position } from './position.js';

/** What an error says besides its problem. */
export interface ErrorDetails extends Partial<Position> {
  /** A sentence or two on what to do about it. */
  readonly remedy?: string;
  /** Replaces the code of the error's class. */
  readonly code?: string;
  readonly cause?: unknown;
}

/** The base of every error that reading or writing throws. */
export class JsonError extends Error {
  /** A stable name for the kind of fault, such as `missing_property`. */
  readonly code: string;
  /** What is wrong, without the place or the remedy. */
  readonly problem: string;
  readonly remedy: string | undefined;
  /** The names and indexes that lead from the root to the fault. */
  path: readonly PathSegment[] = [];
  /** The path as a JSON Pointer. */
  pointer = '';
  /** Present when text was being read. */
  location: JsonLocation | undefined;
  /** Present when `jacquard/node` was reading a file. */
  declare file?: string;

  /** @internal */
  declare isPlaced: boolean | undefined;

  /** @internal Whether reading cannot go on after it, even where errors are being gathered. */
  declare isFinal: boolean | undefined;

  protected static readonly code: string = 'error';

  constructor(problem: string, details: ErrorDetails = {}) {
    super(problem, 'cause' in details ? { cause: details.cause } : undefined);
    // An assignment would fail where `Error.prototype` is frozen.
    Object.defineProperty(this, 'name', { value: 'JsonError', writable: true, enumerable: true, configurable: true });
    this.code = details.code ?? new.target.code;
    this.problem = problem;
    this.remedy = details.remedy;
    this.restate('');
    if (details.path) this.placeAt({ path: details.path, location: details.location });
  }

  /** @internal Sets the place of an error that was made before it was known. */
  placeAt(position: Position): this {
    Object.defineProperty(this, 'isPlaced', { value: true });
    this.path = position.path;
    this.pointer = pointerOf(position.path);
    this.location = position.location;
    this.restate(` at ${describePosition(position)}`);
    return this;
  }

  /** @internal Names the file that the error is about, unless it has one. */
  inFile(file: string): this {
    this.file ??= file;
    this.restate(this.isPlaced ? ` at ${describePosition(this)}` : '');
    return this;
  }

  /** @internal */
  makeFinal(): this {
    return Object.defineProperty(this, 'isFinal', { value: true });
  }

  private restate(place: string): void {
    const file = this.file === undefined ? '' : ` in ${this.file}`;
    this.message = `${this.problem}${place}${file}.${this.remedy ? ` ${this.remedy}` : ''}`;
  }
}

/** The input is not JSON. */
export class JsonParseError extends JsonError {
  override name = 'JsonParseError';
  protected static override readonly code: string = 'syntax';
}

/** The input or output is past a limit of `setStreamReadConstraints`. */
export class StreamConstraintsError extends JsonError {
  override name = 'StreamConstraintsError';
  protected static override readonly code: string = 'limit';
}

/** JSON and a model do not fit together. */
export class JsonMappingError extends JsonError {
  override name = 'JsonMappingError';
  protected static override readonly code: string = 'mapping';
}

/** The input is JSON, but not what the type needs. */
export class MismatchedInputError extends JsonMappingError {
  override name = 'MismatchedInputError';
  protected static override readonly code: string = 'type_mismatch';
}

/** The input has a property that the class does not. */
export class UnrecognizedPropertyError extends MismatchedInputError {
  override name = 'UnrecognizedPropertyError';
  protected static override readonly code: string = 'unknown_property';
}

/** A type id is missing, or names no allowed class. */
export class InvalidTypeIdError extends MismatchedInputError {
  override name = 'InvalidTypeIdError';
  protected static override readonly code: string = 'invalid_type_id';
}

/** A string or number does not spell a value of the type. */
export class InvalidFormatError extends MismatchedInputError {
  override name = 'InvalidFormatError';
  protected static override readonly code: string = 'invalid_format';
}

/** The input has null where null is refused. */
export class InvalidNullError extends MismatchedInputError {
  override name = 'InvalidNullError';
  protected static override readonly code: string = 'invalid_null';
}

/** The model or the configuration is wrong, not the data. */
export class InvalidDefinitionError extends JsonMappingError {
  override name = 'InvalidDefinitionError';
  protected static override readonly code: string = 'invalid_definition';
}

/** An object id names no object, or only one that cannot be made before itself. */
export class UnresolvedForwardReferenceError extends JsonMappingError {
  override name = 'UnresolvedForwardReferenceError';
  protected static override readonly code: string = 'unresolved_reference';
}

/** A constructor, factory or builder threw. The original error is the `cause`. */
export class ValueInstantiationError extends JsonMappingError {
  override name = 'ValueInstantiationError';
  protected static override readonly code: string = 'instantiation';
}

/** The kinds of error, as classes. */
export type ErrorClass = new (problem: string, details?: ErrorDetails) => JsonError;

/** The message of anything thrown, without a closing full stop. */
export function messageOf(thrown: unknown): string {
  const message: unknown = (thrown as Partial<Error> | null)?.message ?? thrown;
  return typeof message === 'object' && message !== null ? 'An object was thrown' : String(message).replace(/\.$/, '');
}

const isStackOverflow = (thrown: unknown): boolean => {
  const message = (thrown as Partial<Error> | null)?.message;
  return (
    typeof message === 'string' &&
    (message.startsWith('Maximum call stack') || message.startsWith('too much recursion'))
  );
};

/** Lets a stack overflow pass to the root untouched. Describing it with no stack left can abort the whole process. */
export function rethrowOverflow(thrown: unknown): void {
  if (isStackOverflow(thrown)) throw thrown;
}

/** Turns what user code threw into a `JsonError` that has no place yet. */
export function asJsonError(thrown: unknown): JsonError {
  if (thrown instanceof JsonError) return thrown;
  return isStackOverflow(thrown)
    ? new StreamConstraintsError('The nesting is too deep for the call stack', {
        cause: thrown,
        remedy: 'Lower maxNestingDepth, or look for a handler that calls itself.',
      })
    : new JsonMappingError(messageOf(thrown), { cause: thrown });
}
