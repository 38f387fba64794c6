// Holds the tokens for other people's types to the compiler: the mapper must accept what that finds assignable.
import { deepStrictEqual, ok } from 'node:assert';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { generateTypes, linkTools, packageIn, write } from '../consumer.mjs';
import { explain } from '../published/differences.mjs';
import { areAssignable, exportedTypes } from '../published/oracle.mjs';
import { damaged, sampleOf, seeded } from '../published/samples.mjs';
import { cli } from '../tools.mjs';

const PACKAGES = [
  '@types/geojson',
  '@types/har-format',
  'openapi-types',
  'vscode-languageserver-types',
  '@octokit/webhooks-types',
];
const VALUES_FOR_EACH_PACKAGE = 3000;
const DAMAGED_COPIES = 4;

function build(name) {
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: [], declaration: true, skipLibCheck: true };
  const project = write(linkTools(packageIn('published'), { typescript: 'typescript-6', [name]: name }), {
    'package.json': {},
    'tsconfig.json': { compilerOptions, include: ['model*.ts'] },
    'model.ts': `export type * from '${name.replace('@types/', '')}';`,
  });
  generateTypes(project, 'model.ts');
  cli(project, 'typescript-7', 'tsc');
  return project;
}

function casesFor(project) {
  const { ts, checker, types } = exportedTypes(project);
  const random = seeded(1804);
  const rounds = Math.ceil(VALUES_FOR_EACH_PACKAGE / (DAMAGED_COPIES + 1) / types.length);
  return types.flatMap(({ name, type }) =>
    Array.from({ length: rounds }, () => sampleOf(ts, checker, random, type))
      .flatMap((sample) => [sample, ...Array.from({ length: DAMAGED_COPIES }, () => damaged(random, sample))])
      .map((value) => ({ name, text: JSON.stringify(value) })),
  );
}

for (const name of PACKAGES) {
  test(name, (context) => {
    const project = build(name);
    const load = createRequire(join(project, 'package.json'));
    const [tokens, { ObjectMapper, DeserializationFeature, MapperFeature }] = [
      load('./model.types.js'),
      load('jacquard'),
    ];
    const [compiled, plain] = [
      (it) => it.enable(MapperFeature.EAGER_CODE_GENERATION),
      (it) => it.disable(MapperFeature.USE_CODE_GENERATION),
    ].map((engine) =>
      engine(new ObjectMapper())
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS),
    );

    const cases = casesFor(project);
    const assignable = areAssignable(project, cases);
    const differences = cases.flatMap((it, index) => {
      const found = it.name.split('.').reduce((namespace, member) => namespace[member], tokens);
      const token = typeof found === 'function' ? found() : found;
      const result = compiled.validate(it.text, token);
      deepStrictEqual(plain.validate(it.text, token), result);
      return result.ok === assignable[index] ? [] : [{ ...it, errors: result.errors }];
    });

    const reasons = explain(project, differences);
    const accepted = assignable.filter(Boolean).length;
    context.diagnostic(`${cases.length} values, ${accepted} assignable, ${differences.length} judged otherwise`);
    for (const reason of new Set(reasons))
      context.diagnostic(`${reasons.filter((it) => it === reason).length}: ${reason}`);
    deepStrictEqual(
      differences.filter((_, index) => !reasons[index]),
      [],
    );
    ok(accepted > cases.length / 5 && accepted < (cases.length * 4) / 5, 'Both answers must be common.');
    ok(differences.length < cases.length * 0.005);
  });
}
