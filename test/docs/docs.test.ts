import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type ts from 'typescript';
import { type Block, blocksOf, withChecks } from './blocks.js';
import { readProject, root, Workspace } from './workspace.js';

// One page or example runs alone with `npx jest test/docs -t docs/tree.md` or `-t examples/tweets`.

/** A block that starts with a file's name is part of a project, which `npm run test:compat -- guides` builds and runs. */
const standsAlone = ({ code }: Block) => !/^\s*\/\/ [\w./-]+\.ts\n/.test(code);

const toPage = (page: string, markdown: string) => ({
  page,
  blocks: blocksOf(markdown)
    .filter(standsAlone)
    .map((block) => ({ ...withChecks(block), file: join(root, `${page}.${block.line}.mts`) })),
});
const listed = (folder: string) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
const fenced = (...lines: string[]) => ['```ts', ...lines, '```', ''].join('\n');

// The page on ORMs needs their packages, so `npm run test:compat -- rows` runs it.
const pages = ['README.md', ...listed('docs')]
  .filter((page) => page.endsWith('.md') && page !== 'docs/orm.md' && existsSync(join(root, page)))
  .map((page) => toPage(page, readFileSync(join(root, page), 'utf8')))
  .filter(({ blocks }) => blocks.length > 0);
const examples = listed('examples').filter((folder) => existsSync(join(root, folder, 'main.ts')));

const mistyped = toPage('mistyped.md', fenced('const count: string = 1;', 'const sum = 1 + 1; // => 2'));
const untrue = toPage(
  'untrue.md',
  fenced(
    '[1]; // => [2]',
    'JSON.parse("1"); // throws SyntaxError',
    'JSON.parse("{"); // throws TypeError',
    'JSON.parse("{"); // throws Error',
    'if (Date.now() < 0) Math.PI; // => 3',
  ) + fenced('await Promise.resolve(1); // => 1', 'BigInt("one");'),
);

let workspace: Workspace;
let manual: ts.Program | undefined;

jest.setTimeout(120_000);
beforeAll(() => (workspace = new Workspace()).prepare());
afterAll(() => workspace.remove());

function compileManual() {
  const blocks = [...pages, mistyped, untrue].flatMap((page) => page.blocks);
  const options = {
    ...readProject('tsconfig.json').options,
    useDefineForClassFields: true,
    lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    isolatedModules: false,
    noImplicitOverride: false,
    noImplicitReturns: false,
  };
  const texts = new Map(blocks.map(({ file, code }) => [file, code]));
  return workspace.program([...texts.keys()], options, texts);
}

function mistakesOn({ page, blocks }: ReturnType<typeof toPage>) {
  manual ??= compileManual();
  const files = blocks.map(({ file }) => file);
  const strays = blocks.flatMap(({ strays }) => strays).map((line) => `${page}:${line}: No expression has this claim.`);
  const mistakes = [...workspace.compile(manual, files), ...strays];
  try {
    const compiled = blocks.map(({ line, claims, file }) => ({ line, claims, file: workspace.outputOf(file) }));
    workspace.run(join(__dirname, 'run-blocks.mjs'), JSON.stringify({ page, blocks: compiled }));
  } catch (error) {
    mistakes.push((error as Error).message);
  }
  return mistakes.join('\n');
}

test.each(pages.map((page) => [page.page, page] as const))(
  'the code in %s compiles and does what it says',
  (_, page) => {
    expect(mistakesOn(page)).toBe('');
  },
);

test.each(examples)('%s compiles, runs and prints', (folder) => {
  const { fileNames, options } = readProject(`${folder}/tsconfig.json`);
  expect(workspace.compile(workspace.program(fileNames, options), fileNames)).toEqual([]);
  expect(workspace.run(workspace.outputOf(join(root, folder, 'main.ts')))).toMatch(/\S/);
});

test.each([
  ['type errors and stray claims', mistyped, [2, 3]],
  ['false claims, unreached claims and crashes', untrue, [2, 3, 4, 10, 6]],
])('%s are reported with their lines', (_, page, lines) => {
  expect(mistakesOn(page).match(/^\w+\.md:\d+/gm)).toEqual(lines.map((line) => `${page.page}:${line}`));
});
