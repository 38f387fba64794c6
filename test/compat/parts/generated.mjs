import { match, strictEqual, throws } from 'node:assert';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { generateTypes, linkTools, packageIn, write } from '../consumer.mjs';
import { cli, here, node, run, tool } from '../tools.mjs';

const EXPECTED = `true
{"items":[{"placed":"1970-01-01T00:00:00.000Z","total":{"cents":9007199254740993},"categories":[{"name":"a","parent":{"name":"b"}}],"paid":null}],"next":null}
/placed,/categories,/paid/last4,/total
`;

const compilerOptions = {
  target: 'es2022',
  module: 'nodenext',
  strict: true,
  types: [],
  skipLibCheck: true,
  rootDir: 'src',
  outDir: 'out',
  erasableSyntaxOnly: true,
  rewriteRelativeImportExtensions: true,
  verbatimModuleSyntax: true,
};

/** A project with the model in src/, and these tools under these names. */
function projectWith(tools) {
  const project = write(packageIn('generated'), {
    'package.json': { type: 'module', dependencies: { jacquard: '*' } },
    'tsconfig.json': { compilerOptions, include: ['src'] },
  });
  cpSync(join(here, 'generated'), join(project, 'src'), { recursive: true });
  return linkTools(project, tools);
}

function generated(tools = { typescript: 'typescript-6' }) {
  const project = projectWith(tools);
  generateTypes(project, 'src/shop.ts');
  return project;
}

for (const [typescript, more] of [
  ['typescript-5'],
  ['typescript-6'],
  ['typescript-7', { '@typescript/typescript6': '@typescript/typescript6' }],
]) {
  test(`a project on ${typescript}`, () => {
    const project = generated({ typescript, ...more });
    cli(project, typescript, 'tsc');
    strictEqual(node(project, 'out/main.js'), EXPECTED);
  });
}

test('the command names the package that it lacks', () => {
  throws(() => generated({ typescript: 'typescript-7' }), /npm install --save-dev @typescript\/typescript6/);
  throws(() => generated({}), /npm install --save-dev typescript/);
});

test('--version', () => match(run(projectWith({}), 'npx', 'jacquard', '--version'), /^\d+\.\d+\.\d+/));

let shared;
const runs = {
  esbuild(project) {
    const settings = { bundle: true, minify: true, format: 'esm', outfile: 'out/bundle.js' };
    buildSync({ absWorkingDir: project, entryPoints: ['src/main.ts'], ...settings });
    return node(project, 'out/bundle.js');
  },
  Vite(project) {
    const build = { outDir: 'vite', rolldownOptions: { input: 'src/main.ts', output: { entryFileNames: 'main.js' } } };
    write(project, { 'vite.config.js': `export default ${JSON.stringify({ build })};` });
    run(project, tool('node-24/bin/node'), tool('vite/bin/vite.js'), 'build');
    return node(project, 'vite/main.js');
  },
  Bun: (project) => run(project, tool('bun/bin/bun.exe'), '--no-install', 'src/main.ts'),
  Deno: (project) => run(project, tool('deno/deno'), 'run', '--quiet', '--cached-only', 'src/main.ts'),
  "Node 22's type stripping": (project) => run(project, tool('node-22/bin/node'), 'src/main.ts'),
  "Node 26's type stripping": (project) => run(project, tool('node-26/bin/node'), 'src/main.ts'),
};

for (const [name, runIn] of Object.entries(runs))
  test(name, () => strictEqual(runIn((shared ??= generated())), EXPECTED));
