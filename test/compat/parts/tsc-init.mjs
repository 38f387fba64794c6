import { match, strictEqual } from 'node:assert';
import { cpSync, mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { TYPESCRIPTS } from '../builds.mjs';
import { consumer, write } from '../consumer.mjs';
import { cli, here, node } from '../tools.mjs';

for (const typescript of TYPESCRIPTS) {
  test(`a consumer compiles and runs with the options that ${typescript} --init writes`, () => {
    const project = write(mkdtempSync(join(consumer, 'init-')), { 'package.json': { type: 'module' } });
    cpSync(join(here, 'strict-consumer.ts'), join(project, 'main.ts'));
    cli(project, typescript, 'tsc', '--init');
    match(readFileSync(join(project, 'tsconfig.json'), 'utf8'), /^\s*"exactOptionalPropertyTypes": true/m);
    strictEqual(cli(project, typescript, 'tsc', '--noEmit'), '');
    // Its target, ESNext, leaves decorators in the output, and Node has none.
    cli(project, typescript, 'tsc', '--target', 'es2022');
    strictEqual(node(project, 'main.js'), '9007199254740993 true object\n');
  });
}
