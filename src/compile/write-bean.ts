import type { BeanSerializer } from '../ser/bean.js';
import type { SerializationContext } from '../ser/context.js';
import type { DirectWrite } from '../ser/direct.js';
import { OMITS_NULL } from '../ser/inclusion.js';
import type { Row } from '../ser/row.js';
import type { TextGenerator } from '../stream/text-generator.js';
import { type Code, evaluate, join, js, NOTHING } from './code.js';
import { putConstant, writeValue } from './write-value.js';

/** Has the plain engine write one row, or with none the rest of the members. It puts a comma before each. */
function writeByTokens(
  bean: BeanSerializer,
  row: Row | undefined,
  owner: object,
  at: number,
  depth: number,
  generator: TextGenerator,
  context: SerializationContext,
): number {
  generator.length = at;
  generator.resume(depth + 1, true, 1, false);
  if (row) bean.writeRow(row, owner, generator, context);
  else bean.writeRest(owner, generator, context);
  return generator.length;
}

function writeRow(bean: BeanSerializer, row: Row, index: number): Code {
  const { name, property, via, omits, writer } = row;
  if (via.length > 0 || property.unwrapping || row.externalId)
    return js`k = -1; at = ${writeByTokens}(${bean}, ${row}, o, at, depth, g, c);`;
  const get = js`${property.get}(o, c)`;
  const read =
    property.key === undefined
      ? js`v = ${get};`
      : js`v = o[${property.key}]; ${property.isPresumed ? js`if (v === undefined) v = ${get};` : NOTHING}`;
  const isKept = omits === OMITS_NULL ? js` && v !== null` : omits ? js` && !${omits}(v, o, c)` : NOTHING;
  return js`k = ${index}; v = undefined; ${read}
    if (v !== undefined && typeof v !== 'function' && typeof v !== 'symbol' ${isKept}) {
      ${putConstant(`,${JSON.stringify(name)}:`)}
      ${writeValue(writer)}
    }`;
}

/**
 * Each name is stored as a few constant words, with a comma before it. The first comma then becomes the brace, so no
 * row has to know whether another was written before it. `k` is the row at work, for the path of an error.
 */
export function compileBean(bean: BeanSerializer): DirectWrite {
  const { rows, site, hasAnyGetter } = bean;
  const hasRest = hasAnyGetter ? js`true` : site.standIn ? js`false` : js`${bean}.hasUnlistedKeys(o)`;
  return evaluate(js`function writeObject(o, at, depth, g, c) {
    const start = at;
    let k = -1, v;
    ${site.typeId ? putConstant(`,${JSON.stringify(site.typeId.name)}:${JSON.stringify(site.typeId.id)}`) : NOTHING}
    try {
      ${join(rows.map((row, index) => writeRow(bean, row, index)))}
    } catch (thrown) {
      throw k < 0 ? thrown : c.passing(thrown, ${rows}[k].name, v);
    }
    if (${hasRest}) at = ${writeByTokens}(${bean}, undefined, o, at, depth, g, c);
    if (at > g.limit) g.reserve(at, 0);
    if (at === start) at++;
    g.bytes[start] = 0x7b;
    g.bytes[at] = 0x7d;
    return at + 1;
  }`);
}
