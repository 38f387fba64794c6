import { equal, match } from 'node:assert';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { consumerOf, decoratorOptions, manifest, tarball, write } from '../consumer.mjs';
import { cli, root, run, tool } from '../tools.mjs';

// The tests of the repository run on NestJS 11. Version 12 is ES modules only, so it needs a project of its own.
const NEST = ['common', 'core', 'platform-express', 'platform-fastify'].map((name) => `@nestjs/${name}@12`);
const OTHERS = ['@types/node', 'class-transformer', 'class-validator', 'rxjs'].map(
  (name) => `${name}@${manifest.devDependencies[name]}`,
);

test('the example application runs on NestJS 12, on Express and on Fastify, with and without class-transformer', () => {
  const project = consumerOf(tarball, ...NEST, ...OTHERS);
  cpSync(join(root, 'examples/nestjs'), join(project, 'src'), { recursive: true });
  const compilerOptions = { module: 'nodenext', target: 'ES2022', strict: true, skipLibCheck: true, types: ['node'] };
  write(project, {
    'package.json': { type: 'module' },
    'tsconfig.json': {
      compilerOptions: { ...compilerOptions, ...decoratorOptions('metadata'), rootDir: 'src', outDir: 'out' },
      include: ['src'],
    },
  });
  cli(project, 'typescript-6', 'tsc');

  const runShop = () =>
    run(project, tool('node-24/bin/node'), 'out/main.js')
      .split(/^On \w+:$/m)
      .slice(1);
  const outputs = runShop();
  rmSync(join(project, 'node_modules/class-transformer'), { recursive: true });
  outputs.push(...runShop());
  equal(outputs.length, 4);
  for (const output of outputs) {
    equal(output.match(/(?<=^ {4})\d{3}/gm).join(), '201,200,200,400,400');
    match(output, /200 .*"order_id":9007199254740993/);
  }
});
