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

/** Each package, and the types of its whole documents. */
const PACKAGES = {
  '@types/geojson': ['GeoJSON', 'Geometry', 'Feature', 'FeatureCollection'],
  '@types/har-format': ['Har', 'Entry'],
  'openapi-types': ['OpenAPIV2.Document', 'OpenAPIV3.Document', 'OpenAPIV3_1.Document'],
  'vscode-languageserver-types': [
    'CodeAction',
    'CompletionList',
    'Diagnostic',
    'DocumentSymbol',
    'Hover',
    'WorkspaceEdit',
  ],
  '@octokit/webhooks-types': ['Schema'],
};
const SAMPLES = 400;
const DAMAGED_COPIES = 4;

function build(name) {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    types: [],
    declaration: true,
    skipLibCheck: true,
  };
  const project = write(linkTools(packageIn('published'), { typescript: 'typescript-6', [name]: name }), {
    'package.json': {},
    'tsconfig.json': { compilerOptions, include: ['model*.ts'] },
    'model.ts': `export type * from '${name.replace('@types/', '')}';`,
  });
  generateTypes(project, 'model.ts');
  cli(project, 'typescript-7', 'tsc');
  return project;
}

function casesFor({ ts, checker }, types) {
  const random = seeded(1804);
  return types.flatMap(({ name, type }) =>
    Array.from({ length: Math.ceil(SAMPLES / types.length) }, () => sampleOf(ts, checker, random, type))
      .flatMap((sample) => [sample, ...Array.from({ length: DAMAGED_COPIES }, () => damaged(random, sample))])
      .map((value) => ({ name, text: JSON.stringify(value), type })),
  );
}

/** For the name of a type, what validates JSON text by its token. Both engines have to say the same. */
function judgesIn(project) {
  const load = createRequire(join(project, 'package.json'));
  const tokens = load('./model.types.js');
  const { ObjectMapper, DeserializationFeature, MapperFeature, StrictModule } = load('jacquard');
  const newMapper = () =>
    new ObjectMapper().registerModule(StrictModule).disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
  const compiled = newMapper().enable(MapperFeature.EAGER_CODE_GENERATION);
  const plain = newMapper().disable(MapperFeature.USE_CODE_GENERATION);
  return (name) => (text) => {
    const found = name.split('.').reduce((namespace, member) => namespace[member], tokens);
    const token = typeof found === 'function' ? found() : found;
    const result = compiled.validate(text, token);
    deepStrictEqual(plain.validate(text, token), result);
    return result;
  };
}

/** Fails on a difference that has no known reason. Returns how many cases there were, and how many differ. */
function compare(project, cases, report) {
  const judgeOf = judgesIn(project);
  const assignable = areAssignable(project, cases);
  const differences = cases
    .map((it) => ({ ...it, judge: judgeOf(it.name), result: judgeOf(it.name)(it.text) }))
    .filter(({ result }, index) => result.ok !== assignable[index]);
  const reasons = explain(project, differences);
  const accepted = assignable.filter(Boolean).length;
  report(`${cases.length} values, ${accepted} assignable, ${differences.length} judged otherwise`);
  for (const reason of new Set(reasons)) report(`  ${reasons.filter((it) => it === reason).length}: ${reason}`);

  const unexplained = differences.filter((_, index) => !reasons[index]);
  deepStrictEqual(
    unexplained.map(({ name, text, result }) => [name, text, result.errors?.[0].message]),
    [],
  );
  ok(accepted > cases.length / 5 && accepted < (cases.length * 4) / 5, 'Both answers must be common.');
  return { cases: cases.length, differences: differences.length };
}

const totals = [];

for (const [name, documents] of Object.entries(PACKAGES)) {
  test(name, (context) => {
    const project = build(name);
    const exported = exportedTypes(project);
    const compareOn = (label, types) =>
      compare(project, casesFor(exported, types), (line) => context.diagnostic(`${label}: ${line}`));
    compareOn('every type', exported.types);
    totals.push(
      compareOn(
        'documents',
        exported.types.filter((type) => documents.includes(type.name)),
      ),
    );
  });
}

test('under 0.5% of all documents are judged otherwise', (context) => {
  const [cases, differences] = ['cases', 'differences'].map((key) => totals.reduce((sum, it) => sum + it[key], 0));
  context.diagnostic(`${differences} of ${cases}`);
  ok(differences < cases * 0.005);
});
