import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { annotate, JsonFormat, JsonType } from 'jacquard';

// The polyfill's modules are ES modules, which jest cannot load here, so its plain script is run.
if (!('Temporal' in globalThis))
  new Function(readFileSync(join(__dirname, '../../../node_modules/temporal-polyfill/global.js'), 'utf8'))();

/** The runtime's Temporal, or else the polyfill's. */
export const Temporal = Reflect.get(globalThis, 'Temporal');

/** A class whose one member, `value`, has a type and a format. */
export function holderOf(type, format) {
  class Holder {}
  annotate(Holder, { members: { value: [JsonType(() => type), JsonFormat(format)] } });
  return Holder;
}
