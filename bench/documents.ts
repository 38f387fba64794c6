import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { minify, print } from './json-text.js';
import { canada } from './models/canada.js';
import { citm } from './models/citm.js';
import { github } from './models/github.js';
import type { Shape } from './models/shape.js';
import { small } from './models/small.js';
import { twitter } from './models/twitter.js';
import { BenchError, type Options } from './options.js';
import { Random } from './random.js';

/** JSON text, and the type to read it as. */
export interface Document {
  readonly shape: Shape;
  readonly text: string;
}

/** The standard documents. `file` is the real one's name in the `--data` folder. */
export const catalog: Record<string, { readonly shape: Shape; readonly file?: string }> = {
  small: { shape: small },
  twitter: { shape: twitter, file: 'twitter.json' },
  citm: { shape: citm, file: 'citm_catalog.json' },
  github: { shape: github, file: 'github_events.json' },
  canada: { shape: canada, file: 'canada.json' },
};

/** The names that {@link loadDocument} takes. */
export const documentNames = Object.keys(catalog);

/** A minified document of this shape, the same on every run. */
export function seededDocument(shape: Shape): Document {
  return { shape, text: print(shape.sample(new Random(1804))) };
}

/** A standard document, minified: the real one if `--data` was given, and otherwise a seeded one. */
export function loadDocument(name: string, { data }: Options): Document {
  const { shape, file } = catalog[name];
  if (data === undefined || file === undefined) return seededDocument(shape);
  const path = join(data, file);
  if (!existsSync(path)) throw new BenchError(`There is no ${file} in the --data folder, ${data}.`);
  return { shape, text: minify(readFileSync(path, 'utf8')) };
}
