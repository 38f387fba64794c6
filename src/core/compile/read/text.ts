import type { DeserializationContext } from '../../deser/context.js';
import type { ValueReader } from '../../deser/value-reader.js';
import { EnumDeserializer } from '../../deser/values/enums.js';
import { UntypedDeserializer } from '../../deser/values/untyped.js';
import { END_OF_OBJECT, standsAsBytes } from '../../stream/fast/name-table.js';
import { readBigInt, readInteger, readNumber, readNumbers } from '../../stream/fast/number-shortcuts.js';
import type { TextParser } from '../../stream/read/text-parser.js';
import { arrayOf } from '../../values/plain-objects.js';
import { type Code, join, js, NOTHING } from '../code.js';
import { finishArray, NOTE_GAP, readValue, type Source } from './source.js';
import * as scalars from '../../deser/values/scalars.js';
import * as shortcuts from '../../stream/fast/shortcuts.js';

const { readNull, readString } = shortcuts;

function readByTokens(reader: ValueReader, parser: TextParser, context: DeserializationContext): unknown {
  if (!reader.nullRule && readNull(parser)) return null;
  shortcuts.recallName(parser);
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

function skipObject(parser: TextParser): void {
  parser.objectAt[parser.depth] = true;
  parser.state = 'opened';
  parser.skipToDepth(parser.depth - 1);
}

/** Compares the text at `at` with constants, eight bytes at a time: ASCII never spells a NaN or a zero. */
function matchesBytes(ascii: string): Code {
  const bytes = new DataView(new TextEncoder().encode(ascii).buffer);
  const size = ascii.length < 8 ? 4 : 8;
  const tests: Code[] = [];
  for (let next = 0; next < ascii.length; next += size) {
    const offset = Math.min(next, ascii.length - size);
    tests.push(
      size === 4
        ? js`view.getInt32(at + ${offset}, true) === ${bytes.getInt32(offset, true)}`
        : js`view.getFloat64(at + ${offset}, true) === ${bytes.getFloat64(offset, true)}`,
    );
  }
  return join(tests, js` && `);
}

/** A test that passes a name and its colon, if they come next after `lead`. */
function passes(lead: string, name: string): Code | undefined {
  if (!standsAsBytes(name)) return undefined;
  const json = `${lead}"${name}":`;
  return js`at = p.offset, ${matchesBytes(json)} && (p.offset = at + ${json.length})`;
}

const defined = (read: Code): Code => js`(v = ${read}) !== undefined`;
/** `NaN` as the refusal keeps the result a plain double, which need not be boxed. */
const numeric = (read: Code): Code => js`(v = ${read}) === v`;

/** Reads JSON text where it stands: no tokens, and no string for a name. */
export const TEXT: Source = {
  kind: 'text',

  shortcut({ deserializer, nullRule }) {
    if (deserializer instanceof scalars.StringDeserializer) return defined(js`${readString}(p)`);
    if (deserializer instanceof scalars.IntDeserializer) return numeric(js`${readInteger}(p)`);
    if (deserializer instanceof scalars.NumberDeserializer) return numeric(js`${readNumber}(p)`);
    if (deserializer instanceof scalars.BooleanDeserializer) return defined(js`${shortcuts.readBoolean}(p)`);
    if (deserializer instanceof scalars.BigIntDeserializer) return defined(js`${readBigInt}(p)`);
    if (deserializer instanceof EnumDeserializer) return defined(js`${readEnum}(p, ${deserializer.byString})`);
    const isUntyped = deserializer instanceof UntypedDeserializer && deserializer.isLikeNative && !nullRule;
    return isUntyped ? defined(js`${deserializer.shortcut}.read(p)`) : undefined;
  },

  opens: (isArray) => js`${shortcuts.open}(p, ${isArray ? 0x5b : 0x7b})`,

  byTokens: (reader) => js`${readByTokens}(${reader}, p, c)`,

  // The first name and the closing brace are tried in place, as in a small object they are half of the work.
  eachMember(bean, body) {
    const next = js`${shortcuts.nextMember}(p, ${bean.names}, k)`;
    const passesFirst = typeof bean.uses[0] === 'object' && passes('', bean.names.names[0]);
    return js`const { view, codes } = p;
      let at, k = -1;
      for (k = ${passesFirst ? js`(${passesFirst}) ? 0 : ${next}` : next}; k !== ${END_OF_OBJECT}; k = ${next}) {
        ${body}
        if (codes[p.offset] === 0x7d) { p.offset++; p.depth--; break; }
      }`;
  },

  passesName: ({ names }, index) => passes(',', names.names[index]),

  skipsMember: (isSkipped) => js`(${isSkipped} && ${shortcuts.skipValue}(p) || p.noteName())`,

  passesAbsent: NOTHING,

  locate: NOTHING,

  skipObject: js`${skipObject}(p);`,

  /**
   * An array that is pushed to gets room for 17 elements at once, and most arrays in JSON are shorter than that.
   * So the first two wait in variables, and an array that ends there is made at its exact size.
   */
  collection(collection) {
    const { element } = collection;
    const isNumbers = element.deserializer instanceof scalars.NumberDeserializer && collection.type.kind === 'array';
    return js`function readArray(p, c) {
      ${isNumbers ? js`{ const numbers = ${readNumbers}(p); if (numbers) return numbers; }` : NOTHING}
      const { failures } = c;
      let v, first, second, items, count = 0, hasGaps = false;
      for (let step; (step = ${shortcuts.nextElement}(p, count === 0)) !== ${shortcuts.END_OF_ARRAY}; count++) {
        if (step === ${shortcuts.BEFORE_ELEMENT}) { ${readValue(TEXT, element, NOTHING, NOTE_GAP)} }
        else { v = ${element}.read(p, c); ${NOTE_GAP} }
        if (count === 0) first = v;
        else if (count === 1) second = v;
        else if (count === 2) items = ${arrayOf}(first, second, v);
        else items.push(v);
      }
      if (count < 3) items = count === 0 ? ${arrayOf}() : count === 1 ? ${arrayOf}(first) : ${arrayOf}(first, second);
      return ${finishArray(collection)};
    }`;
  },
};
