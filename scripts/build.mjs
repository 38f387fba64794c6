// Builds CommonJS with types for Node, and ES modules for bundlers. Node loads the CommonJS build through both
// `import` and `require`, so a process never holds two copies of the classes.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync(join(root, 'dist'), { recursive: true, force: true });

for (const project of ['tsconfig.json', 'tsconfig.esm.json']) {
  const { status, error } = spawnSync(process.execPath, [tsc, '-p', join(root, project)], { stdio: 'inherit' });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

// Bundlers read `sideEffects` from the nearest package.json, which for the ES modules is this one.
const { sideEffects } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const manifest = { type: 'module', sideEffects: sideEffects.map((file) => file.replace('./dist/*/', './')) };
writeFileSync(join(root, 'dist/esm/package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
