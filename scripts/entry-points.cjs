// The source file of each entry point, by the name that users import. package.json is the one list of them.
const { join } = require('node:path');
const manifest = require('../package.json');

module.exports = Object.fromEntries(
  Object.entries(manifest.exports)
    .filter(([, target]) => target.types)
    .map(([path, { types }]) => [
      manifest.name + path.slice(1),
      join(__dirname, '..', types.replace('dist/cjs/', '').replace(/\.d\.ts$/, '.ts')),
    ]),
);
