// Prints the milliseconds taken to load the package named by the first argument, once the others are loaded.
import { createRequire } from 'node:module';

const load = createRequire(__filename);
for (const earlier of process.argv.slice(3)) load(earlier);
const start = performance.now();
load(process.argv[2]);
const elapsed = performance.now() - start;
console.log(JSON.stringify({ require: elapsed }));
