import { readFileSync } from 'node:fs';
import { join } from 'node:path';

// The polyfill's modules are ES modules, which jest cannot load here, so its plain script is run.
if (!('Temporal' in globalThis))
  new Function(readFileSync(join(__dirname, '../../../node_modules/temporal-polyfill/global.js'), 'utf8'))();

/** The runtime's Temporal, or else the polyfill's. */
export const Temporal = Reflect.get(globalThis, 'Temporal');
