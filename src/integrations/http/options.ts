import type { Class, ObjectMapper, TypeToken, ValidationOptions } from '../../index.js';

/** How a part of a request is read. */
export interface RequestOptions extends ValidationOptions {
  /** One with `StrictModule` unless given. */
  readonly mapper?: ObjectMapper;
  /** Only the properties in this view are set. */
  readonly view?: Class;
  /** Whether `tag=a,b` in a query or form is two items of a list of strings, as it is in a list of any other type. */
  readonly splitStrings?: boolean;
}

/** How a body is read. */
export interface ReadBodyOptions extends RequestOptions {
  /** A longer body is refused with a 413. 1 MiB unless given. */
  readonly maxBytes?: number;
}

/** How the value of a response is written. */
export interface ResponseOptions {
  /** One with `StrictModule` unless given. */
  readonly mapper?: ObjectMapper;
  /** The value is written as this type: a plain object by a class's rules, with only its properties. */
  readonly type?: TypeToken;
  /** Only the properties in this view are written. */
  readonly view?: Class;
}
