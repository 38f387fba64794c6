import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import entryPoints from '../../scripts/entry-points.cjs';

const root = join(__dirname, '../..');

/** Ends a run that hangs. It is far more than any run needs. */
export const TIME_CAP_MS = 120_000;

/**
 * Calls an export of a module in this folder in a fresh process with a capped heap and the default stack, and returns
 * its result, which must be JSON. Throws if the process dies.
 */
export function runCapped(file: string, name: string, heapMegabytes: number): unknown {
  const { outputFiles } = buildSync({
    stdin: {
      contents: `import { ${name} as run } from '${file}';
        Promise.resolve(run()).then((result) => console.log(JSON.stringify(result)));`,
      resolveDir: __dirname,
    },
    alias: entryPoints,
    absWorkingDir: root,
    external: ['yaml', 'saxes', 'reflect-metadata'],
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    bundle: true,
    platform: 'node',
    target: 'es2022',
    write: false,
  });
  const flags = [`--max-old-space-size=${heapMegabytes}`, '--expose-gc'];
  const input = outputFiles[0].text;
  return JSON.parse(
    execFileSync(process.execPath, flags, { input, cwd: root, encoding: 'utf8', timeout: TIME_CAP_MS }),
  );
}
