import { BeanDeserializer } from '../../deser/bean/bean.js';
import type { SourceKind } from '../../deser/generated.js';
import type { ValueReader } from '../../deser/value-reader.js';
import { CollectionDeserializer } from '../../deser/values/sequences.js';
import { type Code, js, NOTHING } from '../code.js';

// In generated code, `p` is the parser, `c` the context and `v` the value being read.

/** The templates that differ between reading text and reading values that are already in memory. */
export interface Source {
  readonly kind: SourceKind;
  /** A test that leaves a final value in `v` and is true, or that is false without having moved. */
  shortcut(reader: ValueReader): Code | undefined;
  /** A test that enters the next value and is true, if that is an array or else an object. */
  opens(isArray: boolean): Code;
  /** For a member: a statement that goes on to the next one if its value counts as absent. */
  readonly passesAbsent: Code;
  /** An expression that reads the next value with the plain engine. */
  byTokens(reader: ValueReader): Code;
  /** Runs `body` for each member of the open object, with the index of its name in `k`, and closes the object. */
  eachMember(bean: BeanDeserializer, body: Code): Code;
  /**
   * Runs the statement for each member in turn, and closes the object, if the open object has just the names of these
   * members in this order. It is an `if`, which an `else` may follow.
   */
  inModelOrder?(members: readonly (readonly [name: string, read: Code])[]): Code;
  /** A test that passes the name with this index, and what is before it, if that certainly comes next. */
  passesName?(bean: BeanDeserializer, index: number): Code | undefined;
  /** A test that passes over the next value, or else puts the parser on its name and is false. */
  skipsMember(isSkipped: Code): Code;
  /** Tells the parser which value is being read, before anything that may report an error there. */
  readonly locate: Code;
  /** Passes over an object that has only been opened. */
  readonly skipObject: Code;
  /** The function that reads an open array. */
  collection(collection: CollectionDeserializer): Code;
}

/** An expression that reads the next value when there is no shortcut, or the shortcut has refused. */
function readAnyhow(source: Source, reader: ValueReader): Code {
  const { deserializer, nullRule } = reader;
  const isArray = deserializer instanceof CollectionDeserializer;
  // A factory may give null, which then has to meet the rule for null.
  const isBean =
    deserializer instanceof BeanDeserializer &&
    deserializer.isCompilable &&
    (!nullRule || !!deserializer.model.creator!.constructs);
  if (!isArray && !isBean) return source.byTokens(reader);
  // Generated functions call each other directly. Until the other exists, the plain engine reads, and has it made.
  const read = js`${deserializer.generated}[${source.kind}]`;
  return js`${read} !== undefined && ${source.opens(isArray)} ? (0, ${read})(p, c) : ${source.byTokens(reader)}`;
}

/**
 * A statement that reads the next value into `v` and uses it. `useFinal` gets a value that is certainly final;
 * `useAny` gets one that may be absent, or, once `c.isIrregular` is set, waiting for an object id.
 */
export function readValue(
  source: Source,
  reader: ValueReader,
  useFinal: Code,
  useAny: Code,
  passesAbsent = NOTHING,
): Code {
  const shortcut = source.shortcut(reader);
  const anyhow = js`{ ${passesAbsent} v = ${readAnyhow(source, reader)}; ${useAny} }`;
  return shortcut ? js`if (${shortcut}) { ${useFinal} } else ${anyhow}` : anyhow;
}

/** The expression for a finished array. It is the plain engine that makes a set, drops gaps and waits for object ids. */
export const finishArray = (collection: CollectionDeserializer): Code =>
  js`${collection.type.kind === 'set'} || hasGaps || c.isIrregular ? ${collection}.finish(items, c, failures) : items`;

export const NOTE_GAP = js`if (v === undefined) hasGaps = true;`;
