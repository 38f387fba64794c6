import { match } from 'node:assert';
import { test } from 'node:test';
import { withTsc } from '../builds.mjs';
import { consumer, decoratorOptions, modelProject, write } from '../consumer.mjs';
import { assertWorks, DIALECTS } from '../expected.mjs';
import { run, tool } from '../tools.mjs';

const compiled = {};
const scriptOf = (dialect) => (compiled[dialect] ??= withTsc('typescript-7', dialect));

for (const version of [20, 22, 24, 26]) {
  const node = (...args) => run(consumer, tool(`node-${version}/bin/node`), ...args);

  test(`Node ${version}`, () => {
    match(node('--version'), new RegExp(`^v${version}\\.`));
    for (const dialect of DIALECTS) assertWorks(node(scriptOf(dialect)), dialect);
  });

  test(`Node ${version}, with code generation forbidden`, () => {
    assertWorks(node('--disallow-code-generation-from-strings', scriptOf('standard')), 'standard', 'plain');
  });
}

// Bun and Deno compile the TypeScript themselves.
for (const dialect of DIALECTS) {
  const main = `src/${dialect}.ts`;

  test(`Bun: ${dialect}`, () => {
    assertWorks(run(modelProject(dialect), tool('bun/bin/bun.exe'), '--no-install', main), dialect);
  });

  test(`Deno: ${dialect}`, () => {
    const project = write(modelProject(dialect), {
      'package.json': { type: 'module', dependencies: { jacquard: '*' } },
      // Sloppy imports let `./order.js` mean order.ts, as it does for tsc.
      'deno.json': { compilerOptions: decoratorOptions(dialect), unstable: ['sloppy-imports'] },
    });
    assertWorks(run(project, tool('deno/deno'), 'run', '--quiet', '--cached-only', main), dialect);
  });
}
