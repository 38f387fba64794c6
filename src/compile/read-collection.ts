import type { DirectRead } from '../deser/direct.js';
import type { CollectionDeserializer } from '../deser/sequences.js';
import { BEFORE_ELEMENT, END_OF_ARRAY, nextElement } from '../stream/shortcuts.js';
import { evaluate, js } from './code.js';
import { readValue } from './read-value.js';

/**
 * An array that is pushed to gets room for 17 elements at once, and most arrays in JSON are shorter than that.
 * So the first two wait in variables, and an array that ends there is made at its exact size.
 */
export function compileCollection(collection: CollectionDeserializer): DirectRead {
  const { element } = collection;
  const noteGap = js`if (v === undefined) hasGaps = true;`;
  return evaluate(js`function readArray(p, c) {
    const { failures } = c;
    let v, first, second, items, count = 0, hasGaps = false;
    for (let step; (step = ${nextElement}(p, count === 0)) !== ${END_OF_ARRAY}; count++) {
      if (step === ${BEFORE_ELEMENT}) { ${readValue(element, js``, noteGap)} }
      else { v = ${element}.read(p, c); ${noteGap} }
      if (count === 0) first = v;
      else if (count === 1) second = v;
      else if (count === 2) items = [first, second, v];
      else items.push(v);
    }
    if (count < 3) items = count === 0 ? [] : count === 1 ? [first] : [first, second];
    return ${collection.type.kind === 'set'} || hasGaps || c.isIrregular ? ${collection}.finish(items, c, failures) : items;
  }`);
}
