// Prints the milliseconds taken to load the package named by the argument.
import { createRequire } from 'node:module';

const load = createRequire(__filename);
const start = performance.now();
load(process.argv[2]);
const elapsed = performance.now() - start;
console.log(JSON.stringify({ require: elapsed }));
