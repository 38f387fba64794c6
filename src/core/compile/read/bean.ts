import { inject, isRequired } from '../../deser/bean/assembler.js';
import type { BeanDeserializer } from '../../deser/bean/bean.js';
import { assign, type Slot } from '../../deser/bean/property-reader.js';
import { creationFailed } from '../../deser/instantiate.js';
import { type Code, join, js, local, NOTHING } from '../code.js';
import { readValue, type Source } from './source.js';

/**
 * One loop, and one `switch` on the index of the name. The function stays small enough for the optimizer however many
 * properties there are, and every store in it sees one class only. `passOther` deals with a name that fills no slot.
 */
function memberLoop(source: Source, bean: BeanDeserializer, readSlot: (slot: Slot) => Code, passOther: Code): Code {
  const labelsOf = (slot: Slot): number[] => bean.uses.flatMap((use, index) => (use === slot ? index : []));
  const named = bean.slots.filter((slot) => labelsOf(slot).length > 0);
  const cases = named.map((slot, position) => {
    const next = named.at(position + 1);
    // Members mostly come in the order of the model, so each case tries to run on into the next.
    const runsOn = next && source.passesName?.(bean, labelsOf(next)[0]);
    const end = runsOn ? js`if (!(${runsOn})) break; k = ${labelsOf(next)[0]};` : js`break;`;
    return js`${join(labelsOf(slot).map((index) => js`case ${index}:`))} ${readSlot(slot)} ${end}`;
  });
  const otherwise = js`const use = ${bean}.useOf(k, p, c); if (!${source.skipsMember(js`use === 'skip'`)}) ${passOther}`;
  return source.eachMember(bean, js`switch (k) { ${join(cases)} default: ${otherwise} }`);
}

/** A field is stored in place. Even that can throw, on a frozen instance or a proxy, and is then reported as `assign` does. */
function store({ property }: Slot, value: Code): Code {
  const isField = property.key !== undefined && property.manages === undefined;
  return isField
    ? js`try { o[${property.key}] = ${value}; } catch (thrown) { c.report(thrown); }`
    : js`${assign}(${property}, o, ${value}, c);`;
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
  const { model, slots, tracksPresence } = bean;
  const isTracked = ({ property, reader }: Slot): boolean =>
    !!property.options.required || !!reader.deserializer.getAbsentValue;
  const tracked = slots.filter(isTracked);
  const seen = (slot: Slot): Code => (isTracked(slot) ? local(js`seen`, slot.index) : js`true`);
  const readSlot = (slot: Slot): Code => {
    const storeAny = js`if (c.isIrregular) ${assign}(${slot.property}, o, v, c); else if (v !== undefined) ${store(slot, js`v`)}`;
    return js`${readValue(source, slot.reader, store(slot, js`v`), storeAny)} ${isTracked(slot) ? js`${seen(slot)} = true;` : NOTHING}`;
  };
  return js`function readObject(p, c) {
    const { failures } = c;
    let o, v;
    ${join(tracked.map((slot) => js`let ${seen(slot)} = false;`))}
    ${create(bean, NOTHING, source.skipObject)}
    ${model.injections.length > 0 ? js`${inject}(${model}, o, c);` : NOTHING}
    ${memberLoop(source, bean, readSlot, js`${bean}.pass(use, p, c, o);`)}
    ${tracksPresence ? js`if (!(${join(tracked.map(seen), js` && `)})) ${bean}.checkPresence(o, [${join(slots.map(seen), js`,`)}], c);` : NOTHING}
    return c.failures === failures ? o : undefined;
  }`;
}

/** Values wait in local variables until the creator can be called. Anything out of the ordinary goes to the assembler. */
function gatheringReader(source: Source, bean: BeanDeserializer): Code {
  const { model, slots, features } = bean;
  const value = (slot: Slot): Code => local(js`value`, slot.index);
  const seen = (slot: Slot): Code => local(js`seen`, slot.index);
  const readSlot = (slot: Slot): Code =>
    js`${readValue(source, slot.reader, js`${value(slot)} = v;`, js`if (v !== undefined) ${value(slot)} = v; else ${seen(slot)} = true;`)}`;
  const wasSeen = (slot: Slot): Code => js`(${value(slot)} !== undefined || ${seen(slot)})`;

  const isSimple =
    !model.build &&
    model.injections.length === 0 &&
    !features.FAIL_ON_NULL_CREATOR_PROPERTIES &&
    model.properties.every(({ inner, manages }) => !inner && manages === undefined);
  const needed = slots.filter(
    ({ property, reader }) =>
      isRequired(property, model, features.FAIL_ON_MISSING_CREATOR_PROPERTIES) || reader.deserializer.getAbsentValue,
  );
  const isOrdinary = join(
    [js`!c.isIrregular && !postponed`, ...needed.map((slot) => js`${value(slot)} !== undefined`)],
    js` && `,
  );
  const args = model.creator!.parameters.map((_, position) => {
    const slot = slots.find(({ property }) => property.argument === position);
    return slot ? value(slot) : js`undefined`;
  });
  const stores = slots
    .filter(({ property }) => property.argument < 0)
    .map((slot) => js`if (${value(slot)} !== undefined) ${store(slot, value(slot))}`);
  return js`function readObject(p, c) {
    const { failures } = c;
    let o, v, postponed;
    ${join(slots.map((slot) => js`let ${value(slot)}, ${seen(slot)} = false;`))}
    ${memberLoop(source, bean, readSlot, js`{ if (use) ${bean}.pass(use, p, c); else postponed = ${bean.unknown}.postpone(p, postponed); }`)}
    if (${isSimple ? isOrdinary : js`false`}) {
      ${create(bean, join(args, js`,`), NOTHING)}
      ${join(stores)}
      return c.failures === failures ? o : undefined;
    }
    const values = [${join(slots.map(value), js`,`)}], seen = [${join(slots.map(wasSeen), js`,`)}];
    return ${bean.assembler}.assemble({ values, seen, postponed, failures }, c);
  }`;
}

/** The function that reads an open object. */
export const beanReader = (source: Source, bean: BeanDeserializer): Code =>
  bean.isImmediate ? fillingReader(source, bean) : gatheringReader(source, bean);
