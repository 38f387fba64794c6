import type { Class, ObjectMapper, ValidationOptions } from '../../index.js';
import type { InvalidRequestException } from './requests/exception.js';

/** What a validator finds wrong with one member, in the form that class-validator gives it. */
export interface Violation {
  readonly property?: string;
  /** A message for each constraint that is not met, by its name. */
  readonly constraints?: Readonly<Record<string, string>>;
  readonly children?: readonly Violation[];
}

/** Checks one bound instance, as class-validator's `validate` does. */
export type Validator = (instance: object) => readonly Violation[] | Promise<readonly Violation[]>;

/** The options of class-transformer that bear on a response, as `@SerializeOptions` takes them. */
export interface SerializeOptions {
  readonly groups?: string[];
  readonly version?: number;
  readonly strategy?: 'excludeAll' | 'exposeAll';
  readonly excludeExtraneousValues?: boolean;
  readonly excludePrefixes?: string[];
  readonly ignoreDecorators?: boolean;
  /** A result of another class, or of none, is first made an instance of this one. */
  readonly type?: Class;
}

/** How requests are read and responses written. */
export interface JacquardOptions extends ValidationOptions {
  /** The mapper to use and to provide. A new one with default settings unless given. */
  readonly mapper?: ObjectMapper;
  /**
   * Reads JSON bodies from the bytes that were sent, which keeps every digit, in place of `request.body`. The
   * application must be created with Nest's own `rawBody: true`.
   */
  readonly rawBody?: boolean;
  /** Runs on each bound instance, also in a list or a map. What it finds goes into the 400 response. */
  readonly validator?: Validator;
  /** Whether `tag=a,b` in a query or form is two items of a list of strings, as it is in a list of any other type. */
  readonly splitStrings?: boolean;
  /**
   * Makes the module take the place of a global `ClassSerializerInterceptor` with these options, in every context.
   * `@SerializeOptions` adds to them.
   */
  readonly serializeOptions?: SerializeOptions;
  /** Whether the documents of `@nestjs/swagger` get the mapper's schemas. True unless given. */
  readonly openApi?: boolean;
  /** Gives what to throw in place of the 400 response. */
  readonly exceptionFactory?: (exception: InvalidRequestException) => Error;
}

/** The injection token of the options. */
export const OPTIONS = Symbol('JacquardOptions');
