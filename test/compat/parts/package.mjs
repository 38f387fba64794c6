import { deepStrictEqual, strictEqual } from 'node:assert';
import { test } from 'node:test';
import { TYPESCRIPTS } from '../builds.mjs';
import { consumer, consumerOf, entryPoints, manifest, tarball, write } from '../consumer.mjs';
import { assertImportAndRequireWork } from '../usage.mjs';
import { cli, node } from '../tools.mjs';

const PEERLESS = [
  'jacquard',
  'jacquard/annotations',
  'jacquard/functional',
  'jacquard/http',
  'jacquard/node',
  'jacquard/schema',
];
const NEED_NODE_TYPES = ['jacquard/express', 'jacquard/fastify', 'jacquard/http', 'jacquard/nestjs', 'jacquard/node'];

// A peer that is too heavy for the default install, as @nestjs/swagger is, has its tests in another part.
const lightPeers = Object.keys(manifest.peerDependencies).filter((name) => name in manifest.devDependencies);
const peers = [...lightPeers, '@types/express', '@types/node'];
const withPeers = consumerOf(tarball, ...peers.map((name) => `${name}@${manifest.devDependencies[name]}`));

/** The entry points whose exports are not the same objects through `import` and `require`, or that have none. */
function mismatchedIn(project, names) {
  const script = `
    import { createRequire } from 'node:module';
    for (const name of ${JSON.stringify(names)}) {
      const imported = await import(name);
      const required = Object.entries(createRequire(import.meta.url)(name));
      if (required.length === 0 || required.some(([key, value]) => imported[key] !== value)) console.log(name);
    }`;
  return node(write(project, { 'load.mjs': script }), 'load.mjs').match(/.+/g) ?? [];
}

/** Checks the declarations themselves, with no library but ES2022 and no ambient types but those given. */
function checkDeclarations(typescript, names, types) {
  const compilerOptions = { module: 'nodenext', lib: ['ES2022'], types, strict: true, skipLibCheck: false };
  write(withPeers, {
    'all.ts': names.map((name, index) => `export * as entry${index} from '${name}';`).join('\n'),
    'tsconfig.json': { compilerOptions, files: ['all.ts'] },
  });
  strictEqual(cli(withPeers, typescript, 'tsc', '--noEmit'), '');
}

test('publint is clean', () => {
  cli(consumer, 'publint', 'publint', 'run', tarball, '--strict');
});

test('the types are right for every entry point and module resolution', () => {
  cli(consumer, '@arethetypeswrong/cli', 'attw', tarball, '--no-definitely-typed');
});

test('the tarball works through import and require, with types', () => assertImportAndRequireWork(consumer));

test('every entry point is one copy through import and require', () => {
  deepStrictEqual(mismatchedIn(withPeers, entryPoints), []);
});

test('the entry points that need no peer load without any', () => {
  deepStrictEqual(mismatchedIn(consumer, PEERLESS), []);
});

for (const typescript of TYPESCRIPTS) {
  test(`${typescript} accepts the declarations without DOM or Node types`, () => {
    const portable = entryPoints.filter((name) => !NEED_NODE_TYPES.includes(name));
    checkDeclarations(typescript, portable, []);
  });

  test(`${typescript} accepts all declarations with Node types`, () => {
    checkDeclarations(typescript, entryPoints, ['node']);
  });
}
