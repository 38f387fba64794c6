import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import type { TypeToken } from 'jacquard';
import type { ClassShape, Shape } from '../models/shape.js';

const COMMAND = join(__dirname, '../../../dist/cjs/src/cli/main.js');

const leaves = {
  string: 'string',
  int: 'Int',
  number: 'number',
  bigint: 'bigint',
  boolean: 'boolean',
  unknown: 'unknown',
};

/** TypeScript that states a shape with interfaces alone, and exports it as `Root`. */
export function interfacesOf(root: Shape): string {
  const classes = new Set<ClassShape>();
  const typeOf = (shape: Shape): string => {
    if (shape.kind === 'class') return classes.add(shape) && shape.name;
    if (!('of' in shape)) return leaves[shape.kind];
    const inner = typeOf(shape.of);
    return {
      array: `Array<${inner}>`,
      record: `Record<string, ${inner}>`,
      nullable: `${inner} | null`,
      optional: `${inner} | undefined`,
    }[shape.kind];
  };
  const lines = ['/** @integer */', 'type Int = number;', `export type Root = ${typeOf(root)};`];
  for (const { name, members } of classes) {
    const declared = Object.entries(members()).map(([member, shape]) => `${JSON.stringify(member)}: ${typeOf(shape)};`);
    lines.push(`interface ${name} { ${declared.join(' ')} }`);
  }
  return lines.join('\n');
}

/** Runs `jacquard types` on a source, in a project of its own. Gives the compiled output and the command's time. */
export function generate(name: string, source: string): { readonly file: string; readonly ms: number } {
  const folder = join(__dirname, '../generated', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: { strict: true, module: 'nodenext' } }),
  );
  writeFileSync(join(folder, 'model.ts'), source);
  const start = performance.now();
  execFileSync(process.execPath, [COMMAND, 'types', 'model.ts'], { cwd: folder });
  const ms = performance.now() - start;
  for (const module of ['model', 'model.types']) {
    const { code } = transformSync(readFileSync(join(folder, `${module}.ts`), 'utf8'), { loader: 'ts', format: 'cjs' });
    writeFileSync(join(folder, `${module}.js`), code);
  }
  return { file: join(folder, 'model.types.js'), ms };
}

/** The generated tokens for a source, by name. */
export const tokensOf = (name: string, source: string): Record<string, TypeToken> =>
  createRequire(__filename)(generate(name, source).file);
