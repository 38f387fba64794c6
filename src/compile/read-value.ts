import { BeanDeserializer } from '../deser/bean.js';
import type { DeserializationContext } from '../deser/context.js';
import { EnumDeserializer } from '../deser/enums.js';
import {
  BigIntDeserializer,
  BooleanDeserializer,
  IntDeserializer,
  NumberDeserializer,
  StringDeserializer,
} from '../deser/scalars.js';
import { CollectionDeserializer } from '../deser/sequences.js';
import { UntypedDeserializer } from '../deser/untyped.js';
import type { ValueReader } from '../deser/value-reader.js';
import {
  open,
  readBigInt,
  readBoolean,
  readInteger,
  readNull,
  readNumber,
  readString,
  readUntyped,
} from '../stream/shortcuts.js';
import type { TextParser } from '../stream/text-parser.js';
import { type Code, js } from './code.js';

// In generated code, `p` is the parser, `c` the context and `v` the value being read.

/** Reads the next value with the plain engine, as generated code does with all that it has no shortcut for. */
function readByTokens(reader: ValueReader, parser: TextParser, context: DeserializationContext): unknown {
  if (!reader.nullRule && readNull(parser)) return null;
  parser.state = 'valueDue';
  parser.nextToken();
  return reader.read(parser, context);
}

function readEnum(parser: TextParser, values: ReadonlyMap<string | undefined, unknown>): unknown {
  const { offset } = parser;
  const value = values.get(readString(parser));
  if (value === undefined) parser.offset = offset;
  return value;
}

/** A shortcut that leaves a final value in `v` and is true, or that is false without having moved. */
function shortcutFor({ deserializer, nullRule }: ValueReader): Code | undefined {
  const defined = (read: Code): Code => js`(v = ${read}) !== undefined`;
  // `NaN` as the refusal keeps the result a plain double, which need not be boxed.
  const numeric = (read: Code): Code => js`(v = ${read}) === v`;
  if (deserializer instanceof StringDeserializer) return defined(js`${readString}(p)`);
  if (deserializer instanceof IntDeserializer) return numeric(js`${readInteger}(p)`);
  if (deserializer instanceof NumberDeserializer) return numeric(js`${readNumber}(p)`);
  if (deserializer instanceof BooleanDeserializer) return defined(js`${readBoolean}(p)`);
  if (deserializer instanceof BigIntDeserializer) return defined(js`${readBigInt}(p)`);
  if (deserializer instanceof EnumDeserializer) return defined(js`${readEnum}(p, ${deserializer.byString})`);
  if (deserializer instanceof UntypedDeserializer && deserializer.isLikeNative && !nullRule)
    return defined(js`${readUntyped}(p)`);
  return undefined;
}

/** An expression that reads the next value when there is no shortcut, or the shortcut has refused. */
function readAnyhow(reader: ValueReader): Code {
  const { deserializer } = reader;
  const byTokens = js`${readByTokens}(${reader}, p, c)`;
  const isBean = deserializer instanceof BeanDeserializer && deserializer.isCompilable;
  // A factory may give null, which then has to meet the rule for null.
  if (
    isBean
      ? reader.nullRule && !deserializer.model.creator!.constructs
      : !(deserializer instanceof CollectionDeserializer)
  )
    return byTokens;
  // Generated functions call each other directly. Each is made when it is first needed.
  return js`${open}(p, ${isBean ? 0x7b : 0x5b}) ? (${deserializer}.direct ?? ${deserializer}.compile())(p, c) : ${byTokens}`;
}

/**
 * A statement that reads the next value into `v` and uses it. `useFinal` gets a value that is certainly final;
 * `useAny` gets one that may be absent, or, once `c.isIrregular` is set, waiting for an object id.
 */
export function readValue(reader: ValueReader, useFinal: Code, useAny: Code): Code {
  const shortcut = shortcutFor(reader);
  const anyhow = js`{ v = ${readAnyhow(reader)}; ${useAny} }`;
  return shortcut ? js`if (${shortcut}) { ${useFinal} } else ${anyhow}` : anyhow;
}
