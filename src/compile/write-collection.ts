import type { DirectWrite } from '../ser/direct.js';
import type { CollectionSerializer } from '../ser/sequences.js';
import { evaluate, js } from './code.js';
import { writeValue } from './write-value.js';

/** Every element is followed by a comma, and the last comma becomes the bracket, so the loop has no test for it. */
export function compileCollection({ element }: CollectionSerializer): DirectWrite {
  return evaluate(js`function writeArray(items, at, depth, g, c) {
    if (at > g.limit) g.reserve(at, 0);
    g.bytes[at++] = 0x5b;
    let index = 0, v;
    try {
      for (; index < items.length; index++) {
        v = items[index];
        ${writeValue(element)}
        if (at > g.limit) g.reserve(at, 0);
        g.bytes[at++] = 0x2c;
      }
    } catch (thrown) {
      throw c.passing(thrown, index, v);
    }
    if (index === 0) at++;
    g.bytes[at - 1] = 0x5d;
    return at;
  }`);
}
