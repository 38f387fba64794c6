// Packs the package, installs it outside the checkout and tries it with other people's tools. Arguments choose among
// the files in parts/: `npm run test:compat -- compilers size`.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe } from 'node:test';
import { here, installTools } from './tools.mjs';

const parts = readdirSync(join(here, 'parts')).map((file) => basename(file, '.mjs'));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : parts;
const unknown = chosen.find((part) => !parts.includes(part));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose among: ${parts.join(', ')}.`);
  process.exit(2);
}

installTools();
for (const part of chosen) describe(part, () => import(`./parts/${part}.mjs`));
