import { isDecimal } from '../../../core/stream/numbers.js';
import type { JsonToken } from '../../../core/stream/token.js';
import { isPlainObject, typeNameOf } from '../../../core/values/kinds.js';
import type { ResolvedNode } from './nodes.js';
import { DEFAULT_SCHEMA, LEGACY_SCHEMA } from './schemas.js';
import { DEEPEST_YAML } from './settings.js';
import { YamlFault } from './source.js';

/** The standard tags, each with the tokens that a value under it may be. */
const STANDARD_TAGS = new Map<string, readonly JsonToken[]>([
  ['!!str', ['VALUE_STRING']],
  ['!!binary', ['VALUE_STRING']],
  ['!!timestamp', ['VALUE_STRING']],
  ['!!null', ['VALUE_NULL']],
  ['!!bool', ['VALUE_TRUE', 'VALUE_FALSE']],
  ['!!int', ['VALUE_NUMBER_INT']],
  ['!!float', ['VALUE_NUMBER_FLOAT', 'VALUE_NUMBER_INT']],
  ['!!map', ['START_OBJECT']],
  ['!!seq', ['START_ARRAY']],
  ['!', ['VALUE_STRING', 'START_OBJECT', 'START_ARRAY']],
]);

/** Whether YAML itself says what the tag means. */
export const isStandardTag = (tag: string): boolean => STANDARD_TAGS.has(tag);

/** What a standard tag makes of the node that it is on. */
export function underStandardTag(tag: string, node: ResolvedNode): ResolvedNode {
  const { text, offset, row } = node;
  const tokens = STANDARD_TAGS.get(tag)!;
  if (row !== undefined) {
    if (tokens.includes(node.token)) return node;
  } else if (tokens.includes('VALUE_STRING')) {
    return { token: 'VALUE_STRING', text: tag === '!!binary' ? text.replace(/\s/g, '') : text, offset };
  } else {
    // The tag states the type, so a spelling of either version will do. A leading zero does not make a float octal.
    for (const schema of [node.schema!, DEFAULT_SCHEMA, LEGACY_SCHEMA]) {
      const token = [schema.tokenOf(text), schema.alternativeTo(text, 'number')].find(
        (it) => it && tokens.includes(it),
      );
      if (token) return { token, text, offset, schema: tag === '!!float' && isDecimal(text) ? undefined : schema };
    }
  }
  throw new YamlFault(`The value does not fit its tag ${tag}`, offset);
}

/** The node for what a tag's function gave. All its parts stand at the offset of the tagged value. */
export function nodeOfValue(value: unknown, offset: number, depth = 0): ResolvedNode {
  const node = (token: JsonToken): ResolvedNode => ({ token, text: String(value), offset });
  if (value === null) return node('VALUE_NULL');
  if (typeof value === 'string') return node('VALUE_STRING');
  if (typeof value === 'boolean') return node(value ? 'VALUE_TRUE' : 'VALUE_FALSE');
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return node('VALUE_NUMBER_INT');
  if (typeof value === 'number') return node('VALUE_NUMBER_FLOAT');
  if (!Array.isArray(value) && !isPlainObject(value)) {
    const remedy =
      'It must give strings, numbers, booleans, null, arrays and plain objects. A tag never selects a class.';
    const found = typeNameOf(value) === 'Object' ? 'an instance of a class' : typeNameOf(value);
    throw new YamlFault(`The function of a tag gave ${found}`, offset, remedy);
  }
  if (depth === DEEPEST_YAML) throw new YamlFault('The function of a tag gave a cycle, or too deep a value', offset);
  const names = Array.isArray(value) ? undefined : Object.keys(value);
  const values = Array.from(names ? Object.values(value) : (value as unknown[]), (it) =>
    nodeOfValue(it, offset, depth + 1),
  );
  return { token: names ? 'START_OBJECT' : 'START_ARRAY', text: '', offset, children: { names, values } };
}
