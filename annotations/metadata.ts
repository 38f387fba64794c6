import 'reflect-metadata';
import type { Class } from './types.js';

// tsc hands standard decorators no `context.metadata` until this symbol exists. Other compilers fall back to this key.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

/** One use of a decorator. */
export interface AnnotationRecord {
  readonly name: string;
  readonly options: object;
  /** The bundles that it came in, outermost first. */
  readonly bundles: readonly object[];
}

/** What was recorded for a class, a member or a parameter. */
export interface TargetRecord {
  readonly annotations: AnnotationRecord[];
  /** Sparse: only decorated parameters have an entry. */
  readonly parameters: TargetRecord[];
  /** The only way to a `#private` member. */
  access?: { get?(target: object): unknown; set?(target: object, value: unknown): void };
  isMethod?: boolean;
}

/** What was recorded for one class, without its bases. */
export interface ClassRecord extends TargetRecord {
  readonly members: Map<string, TargetRecord>;
  readonly statics: Map<string, TargetRecord>;
  /** The loaded subclasses that carry `@JsonTypeName`. */
  readonly namedSubclasses: Class[];
}

// A registered symbol, so that a model and a mapper agree even when they load separate copies of this package.
const RECORD = Symbol.for('jacquard.annotations');

export const emptyRecord = (): TargetRecord => ({ annotations: [], parameters: [] });

const findRecord = (holder: object): ClassRecord | undefined =>
  Reflect.getOwnMetadata(RECORD, holder) as ClassRecord | undefined;

/** The record kept on a class or on its `context.metadata`, made on first use. */
export function recordOn(holder: object): ClassRecord {
  let record = findRecord(holder);
  if (!record) {
    record = { ...emptyRecord(), members: new Map(), statics: new Map(), namedSubclasses: [] };
    Reflect.defineMetadata(RECORD, record, holder);
  }
  return record;
}

/** A class's own records. Standard member decorators cannot see their class, so they leave theirs on its metadata. */
export function recordsOf(type: Class): ClassRecord[] {
  const metadata = Object.hasOwn(type, Symbol.metadata) ? type[Symbol.metadata] : null;
  return [metadata && findRecord(metadata), findRecord(type)].filter((record) => !!record);
}

/** A class and its bases, most derived first, without `Object`. */
export function lineageOf(type: Class): Class[] {
  const lineage: Class[] = [];
  for (let at = type; at.prototype && at !== Object; at = baseOf(at)) lineage.push(at);
  return lineage;
}

/** The class that a class extends. Mongoose's discriminators and `util.inherits` link only the prototypes. */
function baseOf(type: Class): Class {
  const stated = Object.getPrototypeOf(type) as Class;
  const prototype = Object.getPrototypeOf(type.prototype) as object | null;
  const linked = prototype?.constructor as Class | undefined;
  if (!linked || linked === stated || linked.prototype !== prototype || stated.prototype === type.prototype)
    return stated;
  const isPassedOver = !!stated.prototype && Object.prototype.isPrototypeOf.call(stated.prototype, prototype!);
  return isPassedOver || recordsOf(linked).length > 0 ? linked : stated;
}
