import { equal, match } from 'node:assert';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { consumerOf, decoratorOptions, manifest, tarball, write } from '../consumer.mjs';
import { cli, root, run, tool } from '../tools.mjs';

// The tests of the repository run on NestJS 11, and without its larger packages.
const OTHERS = ['@types/node', 'ajv', 'class-transformer', 'class-validator', 'rxjs'].map(
  (name) => `${name}@${manifest.devDependencies[name]}`,
);

const nestPackages = (version, ...names) => names.map((name) => `@nestjs/${name}@${version}`);
const platformsOf = (version) => nestPackages(version, 'common', 'core', 'platform-express', 'platform-fastify');

/** A project with these packages, in which a folder of the repository is compiled to out/. */
function projectOf(folder, type, ...packages) {
  const project = consumerOf(tarball, ...packages, ...OTHERS);
  cpSync(join(root, folder), join(project, 'src'), { recursive: true });
  const compilerOptions = { module: 'nodenext', target: 'ES2022', strict: true, skipLibCheck: true, types: ['node'] };
  write(project, {
    'package.json': { type },
    'tsconfig.json': {
      compilerOptions: { ...compilerOptions, ...decoratorOptions('metadata'), rootDir: 'src', outDir: 'out' },
      include: ['src'],
    },
  });
  cli(project, 'typescript-6', 'tsc');
  return project;
}

for (const [version, graphqlVersion, type] of [
  [11, 13, 'commonjs'],
  [12, 14, 'module'],
]) {
  test(`NestJS ${version} hides fields in every context, and documents its routes`, () => {
    const project = projectOf(
      'test/compat/nestjs',
      type,
      ...platformsOf(version),
      ...nestPackages(version, 'microservices', 'platform-ws', 'swagger', 'websockets'),
      ...nestPackages(graphqlVersion, 'apollo', 'graphql'),
      ...['@apollo/server@5', '@as-integrations/express5@1', 'graphql@16'],
    );
    for (const file of ['contexts', 'openapi'])
      match(run(project, tool('node-24/bin/node'), '--test-reporter=tap', `out/${file}.js`, version), /^# pass [1-9]/m);
  });
}

test('the example application runs on NestJS 12, on Express and on Fastify, with and without class-transformer', () => {
  const project = projectOf('examples/nestjs', 'module', ...platformsOf(12));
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
