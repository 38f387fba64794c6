// Builds CommonJS with types for Node, and ES modules for bundlers. Node loads the CommonJS build through both
// `import` and `require`, so a process never holds two copies of the classes.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import { bundle } from './bundle.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync(join(root, 'dist'), { recursive: true, force: true });

function compile(project, ...flags) {
  const { status, error } = spawnSync(process.execPath, [tsc, '-p', join(root, project), ...flags], {
    stdio: 'inherit',
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

compile('tsconfig.json');
compile('tsconfig.esm.json', '--noCheck', '--removeComments');

// Of the CommonJS modules, the types and the command stay as they are. Bundles take the place of the rest.
const cjs = join(root, 'dist/cjs');
for (const file of readdirSync(cjs, { recursive: true })) {
  if (/\.c?js$/.test(file) && !file.startsWith(join('src', 'cli'))) rmSync(join(cjs, file));
}
await bundle(root);

// Bundlers read `sideEffects` from the nearest package.json, which for the ES modules is this one.
const { sideEffects } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const manifest = {
  type: 'module',
  sideEffects: sideEffects.flatMap((file) => file.split('./dist/esm/')[1] ?? []).map((file) => `./${file}`),
};
writeFileSync(join(root, 'dist/esm/package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
