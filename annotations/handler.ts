/* eslint-disable @typescript-eslint/no-explicit-any -- a handler states the type of value it takes for itself. */

import type { TypeToken } from './types.js';

/** Filled in by `jacquard`, so that inline handlers get typed arguments without this package importing the engine. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface EngineTypes {}

/** One of the engine's types, or `any` where only `jacquard/annotations` is loaded. */
export type Engine<Name extends string> = Name extends keyof EngineTypes ? EngineTypes[Name] : any;

/** An instance, or a class that makes one without arguments. */
export type InstanceOrClass<T> = T | (new () => T);

/** A class or instance that has the method, or just the method as a function. */
export type Handler<Method extends string, Signature> = InstanceOrClass<Record<Method, Signature>> | Signature;

/** Writes exactly one JSON value. */
export type SerializerHandler = Handler<
  'serialize',
  (value: any, generator: Engine<'generator'>, context: Engine<'serializationContext'>) => void
>;

/** Reads exactly one JSON value, starting on its first token and ending on its last. */
export type DeserializerHandler = Handler<
  'deserialize',
  (parser: Engine<'parser'>, context: Engine<'deserializationContext'>) => unknown
>;

/** Gives the name under which a map key is written. */
export type KeySerializerHandler = Handler<
  'serializeKey',
  (key: any, context: Engine<'serializationContext'>) => string
>;

/** Gives the map key that a name stands for. */
export type KeyDeserializerHandler = Handler<
  'deserializeKey',
  (name: string, context: Engine<'deserializationContext'>) => unknown
>;

type Convert<Context> = (value: any, context: Context) => unknown;

/** Turns one value into another. An instance may state its `inputType` (reading) or `outputType` (writing). */
export type ConverterHandler<Context> =
  | Handler<'convert', Convert<Context>>
  | { convert: Convert<Context>; readonly inputType?: TypeToken; readonly outputType?: TypeToken };

/** Answers true to leave the value out. */
export type ValueFilterHandler = Handler<'excludes', (value: any, owner: any) => boolean>;

/** Computes a property that the class does not have. */
export type VirtualPropertyHandler = Handler<'value', (owner: any, context: Engine<'serializationContext'>) => unknown>;
