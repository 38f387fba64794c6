import type { ClassTransformOptions } from 'class-transformer';
import { Types } from '../../../../annotations/types.js';
import type { DeserializationContext } from '../../../core/deser/context.js';
import type { JsonParser } from '../../../core/stream/json-parser.js';

/** What both kinds of context offer. */
export interface Attributes {
  getAttribute(key: unknown): unknown;
  setAttribute(key: unknown, value: unknown): void;
}

/** The attribute that holds the call of a drop-in function, where the mapper is working for one. */
export const CALL = Symbol('call');

/** The attribute that holds a replacement for `sourceAt`, for input that is made of objects and not of text. */
export const SOURCE_READER = Symbol('source reader');

const OWNER = Symbol('owner');

/** Reads the object that the parser is on as it stands, for callbacks to look at. */
export function sourceAt(parser: JsonParser, context: DeserializationContext): unknown {
  const read = context.getAttribute(SOURCE_READER) as typeof sourceAt | undefined;
  return read ? read(parser, context) : context.readValue(parser, Types.unknown);
}

/** The options to give a callback: those of the drop-in call, or else the introspector's. */
export const optionsIn = (context: Attributes, fallback: ClassTransformOptions): ClassTransformOptions =>
  (context.getAttribute(CALL) as { options: ClassTransformOptions } | undefined)?.options ?? fallback;

/** The object whose members are being mapped. The mapper itself gives a member's handler only the value. */
export const ownerIn = (context: Attributes): object => (context.getAttribute(OWNER) as object | undefined) ?? {};

/** Runs `work` with this as what `ownerIn` gives. */
export function withOwner<T>(context: Attributes, owner: unknown, work: () => T): T {
  const outer = context.getAttribute(OWNER);
  context.setAttribute(OWNER, owner);
  try {
    return work();
  } finally {
    context.setAttribute(OWNER, outer);
  }
}
