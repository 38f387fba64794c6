import { match, ok } from 'node:assert';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { before, test } from 'node:test';
import { consumerOf, decoratorOptions, manifest, tarball, write } from '../consumer.mjs';
import { cli, here, root, run, tool } from '../tools.mjs';

// Each file in ../rows tests the objects of one library. The databases run in the process.
const LIBRARIES = [
  ...['core', 'decorators', 'sql'].map((name) => `@mikro-orm/${name}@7`),
  '@prisma/client@7',
  'mobx@7',
  'mongoose@9',
  'pg-mem@3',
  'sequelize@6',
  'sql.js@1',
  'typeorm@1',
];
const OTHERS = ['@types/node', 'saxes', 'yaml'].map((name) => `${name}@${manifest.devDependencies[name]}`);

/** The snippets of the manual's page on ORMs, each with its `// =>` comments as assertions. */
const snippets = Array.from(
  readFileSync(join(root, 'docs/orm.md'), 'utf8').matchAll(/^```ts\n([^]*?)^```/gm),
  ([, code]) =>
    `import { deepStrictEqual } from 'node:assert';\n${code.replace(/^(\S.*); \/\/ => (.+)$/gm, 'deepStrictEqual($1, $2);')}`,
);

const project = consumerOf(tarball, ...LIBRARIES, ...OTHERS);

before(() => {
  cpSync(join(here, 'rows'), join(project, 'src'), { recursive: true });
  const compilerOptions = { module: 'nodenext', target: 'ES2022', strict: true, skipLibCheck: true, types: ['node'] };
  write(project, {
    ...Object.fromEntries(snippets.map((code, index) => [`src/snippet-${index}.ts`, code])),
    'package.json': { type: 'module' },
    'tsconfig.json': {
      compilerOptions: { ...compilerOptions, ...decoratorOptions('metadata'), rootDir: 'src', outDir: 'out' },
      include: ['src'],
    },
  });
  cli(project, 'typescript-6', 'tsc');
});

// MikroORM needs Node 22 or later.
const runOutput = (name) => run(project, tool('node-24/bin/node'), `out/${name}.js`);

test('the code in docs/orm.md does what it says', () => {
  ok(snippets.length > 0 && snippets.every((code) => code.includes('deepStrictEqual(') && !code.includes('// =>')));
  snippets.forEach((_, index) => runOutput(`snippet-${index}`));
});

for (const file of readdirSync(join(here, 'rows')).filter((name) => name !== 'outputs.ts')) {
  const library = basename(file, '.ts');
  test(library, () => match(runOutput(library), /pass [1-9]/));
}
