import { inject, isRequired } from '../../deser/bean/assembler.js';
import type { BeanDeserializer } from '../../deser/bean/bean.js';
import { assign, type PropertyReader } from '../../deser/bean/property-reader.js';
import { creationFailed } from '../../deser/instantiate.js';
import { type Code, join, js, local, NOTHING } from '../code.js';
import { readValue, type Source } from './source.js';

/** A larger class gets only the loop, since a second copy of its code would be too much for the optimizer. */
const MOST_IN_A_ROW = 24;

/**
 * One loop, and one `switch` on the index of the name. The function stays small enough for the optimizer however many
 * properties there are, and every store in it sees one class only. `passOther` deals with a name that fills no property.
 */
function memberLoop(
  source: Source,
  bean: BeanDeserializer,
  readProperty: (reader: PropertyReader) => Code,
  passOther: Code,
): Code {
  const labelsOf = (reader: PropertyReader): number[] =>
    bean.uses.flatMap((use, index) => (use === reader ? index : []));
  const named = bean.readers.filter((reader) => labelsOf(reader).length > 0);
  const cases = named.map((reader, position) => {
    const next = named.at(position + 1);
    // Members mostly come in the order of the model, so each case tries to run on into the next.
    const runsOn = next && source.passesName?.(bean, labelsOf(next)[0]);
    const end = runsOn ? js`if (!(${runsOn})) break; k = ${labelsOf(next)[0]};` : js`break;`;
    return js`${join(labelsOf(reader).map((index) => js`case ${index}:`))} ${readProperty(reader)} ${end}`;
  });
  const otherwise = js`${source.passesAbsent} const use = ${bean}.useOf(k, p, c); if (!${source.skipsMember(js`use === 'skip'`)}) ${passOther}`;
  const loop = source.eachMember(bean, js`switch (k) { ${join(cases)} default: ${otherwise} }`);
  const names = named.map((reader) => bean.names.names[labelsOf(reader)[0]]);
  const isSmall = named.length > 0 && named.length <= MOST_IN_A_ROW;
  if (!source.inModelOrder || !isSmall) return loop;
  return js`${source.inModelOrder(named.map((reader, index) => [names[index], readProperty(reader)]))} else ${loop}`;
}

/** A field is stored in place. Even that can throw, on a frozen instance or a proxy, and is then reported as `assign` does. */
function store({ property }: PropertyReader, value: Code, locate = NOTHING): Code {
  const isField = property.key !== undefined && property.manages === undefined;
  return isField
    ? js`try { o[${property.key}] = ${value}; } catch (thrown) { ${locate} c.report(thrown); }`
    : js`{ ${locate} ${assign}(${property}, o, ${value}, c); }`;
}

function create(bean: BeanDeserializer, args: Code, onFailure: Code): Code {
  const creator = bean.model.creator!;
  const call = creator.constructs ? js`new ${creator.constructs}(${args})` : js`${creator}.create(${args}) ?? null`;
  return js`try { o = ${call}; } catch (thrown) {
    o = ${creationFailed}(${creator.description}, ${bean.type.raw}, [${args}], thrown, c);
  }
  if (!o) { ${onFailure} return o; }`;
}

/** The instance is made first, and each value is stored as soon as it is read. */
function fillingReader(source: Source, bean: BeanDeserializer): Code {
  const { model, readers, tracksPresence } = bean;
  const isTracked = ({ property, valueReader }: PropertyReader): boolean =>
    !!property.options.required || !!valueReader.deserializer.getAbsentValue;
  const tracked = readers.filter(isTracked);
  const seen = (reader: PropertyReader): Code => (isTracked(reader) ? local(js`seen`, reader.index) : js`true`);
  const readProperty = (reader: PropertyReader): Code => {
    const storeFinal = store(reader, js`v`, source.locate);
    const storeAny = js`if (c.isIrregular) { ${source.locate} ${assign}(${reader.property}, o, v, c); } else if (v !== undefined) ${storeFinal}`;
    return js`${readValue(source, reader.valueReader, storeFinal, storeAny, source.passesAbsent)} ${isTracked(reader) ? js`${seen(reader)} = true;` : NOTHING}`;
  };
  return js`function readObject(p, c) {
    const { failures } = c;
    let o, v;
    ${join(tracked.map((reader) => js`let ${seen(reader)} = false;`))}
    ${create(bean, NOTHING, source.skipObject)}
    ${model.injections.length > 0 ? js`${inject}(${model}, o, c);` : NOTHING}
    ${memberLoop(source, bean, readProperty, js`${bean}.pass(use, p, c, o);`)}
    ${tracksPresence ? js`if (!(${join(tracked.map(seen), js` && `)})) ${bean}.checkPresence(o, [${join(readers.map(seen), js`,`)}], c);` : NOTHING}
    return c.failures === failures ? o : undefined;
  }`;
}

/** Values wait in local variables until the creator can be called. Anything out of the ordinary goes to the assembler. */
function gatheringReader(source: Source, bean: BeanDeserializer): Code {
  const { model, readers, features } = bean;
  const value = (reader: PropertyReader): Code => local(js`value`, reader.index);
  const seen = (reader: PropertyReader): Code => local(js`seen`, reader.index);
  const readProperty = (reader: PropertyReader): Code =>
    js`${readValue(source, reader.valueReader, js`${value(reader)} = v;`, js`if (v !== undefined) ${value(reader)} = v; else ${seen(reader)} = true;`, source.passesAbsent)}`;
  const wasSeen = (reader: PropertyReader): Code => js`(${value(reader)} !== undefined || ${seen(reader)})`;

  const isSimple =
    !model.build &&
    model.injections.length === 0 &&
    !features.FAIL_ON_NULL_CREATOR_PROPERTIES &&
    !model.anySetters.some(({ argument }) => argument) &&
    model.properties.every(({ inner, wrapped, manages }) => !inner && !wrapped && manages === undefined);
  const needed = readers.filter(
    ({ property, valueReader }) =>
      isRequired(property, model, features.FAIL_ON_MISSING_CREATOR_PROPERTIES) ||
      valueReader.deserializer.getAbsentValue,
  );
  const isOrdinary = join(
    [js`!c.isIrregular && !postponed`, ...needed.map((reader) => js`${value(reader)} !== undefined`)],
    js` && `,
  );
  const args = model.creator!.parameters.map((_, position) => {
    const reader = readers.find(({ property }) => property.argument === position);
    return reader ? value(reader) : js`undefined`;
  });
  const stores = readers
    .filter(({ property }) => property.argument < 0)
    .map((reader) => js`if (${value(reader)} !== undefined) ${store(reader, value(reader))}`);
  return js`function readObject(p, c) {
    const { failures } = c;
    let o, v, postponed;
    ${join(readers.map((reader) => js`let ${value(reader)}, ${seen(reader)} = false;`))}
    ${memberLoop(source, bean, readProperty, js`{ if (use) ${bean}.pass(use, p, c); else postponed = ${bean.unknown}.postpone(p, postponed); }`)}
    if (${isSimple ? isOrdinary : js`false`}) {
      ${create(bean, join(args, js`,`), NOTHING)}
      ${join(stores)}
      return c.failures === failures ? o : undefined;
    }
    const values = [${join(readers.map(value), js`,`)}], seen = [${join(readers.map(wasSeen), js`,`)}];
    return ${bean.assembler}.assemble({ values, seen, postponed, failures }, c);
  }`;
}

/** The function that reads an open object. */
export const beanReader = (source: Source, bean: BeanDeserializer): Code =>
  bean.isImmediate ? fillingReader(source, bean) : gatheringReader(source, bean);
