import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { here, node, npm, readJson, root, tool } from './tools.mjs';

const COMMON_FILES = ['customer', 'money', 'order', 'payment', 'scenario'];
const DIALECT_FILES = {
  legacy: ['legacy', 'parameters'],
  metadata: ['metadata', 'parameters'],
  standard: ['standard'],
};

const scratch = mkdtempSync(join(tmpdir(), 'jacquard-compat-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const manifest = readJson(root, 'package.json');

export const entryPoints = Object.keys(manifest.exports)
  .filter((path) => manifest.exports[path].types)
  .map((path) => posix.join(manifest.name, path));

// Packing builds the package first, and the last line printed is the file's name.
export const tarball = join(scratch, npm(root, 'pack', '--pack-destination', scratch).trim().split('\n').at(-1));

/** Writes files into a folder, objects as JSON, and returns the folder. */
export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

/** A new project outside the checkout, with these packages installed. */
export function consumerOf(...packages) {
  const folder = write(mkdtempSync(join(scratch, 'consumer-')), { 'package.json': { private: true } });
  npm(folder, 'install', ...packages);
  return folder;
}

/** A project that has the packed package and none of its optional peers. */
export const consumer = consumerOf(tarball);

/** The settings that select a dialect, in a tsconfig.json or deno.json. */
export const decoratorOptions = (dialect) => ({
  experimentalDecorators: dialect !== 'standard',
  emitDecoratorMetadata: dialect === 'metadata',
});

/** A new package within the consumer, with the model in src/ and a tsconfig.json that compiles it to out/. */
export function modelProject(dialect, { type = 'module', target = 'ES2022' } = {}) {
  const folder = mkdtempSync(join(consumer, `${dialect}-`));
  for (const name of [...COMMON_FILES, ...DIALECT_FILES[dialect]]) {
    cpSync(join(here, 'model', `${name}.ts`), join(folder, 'src', `${name}.ts`));
  }
  mkdirSync(join(folder, 'out'));
  const compilerOptions = { target, module: 'nodenext', strict: true, types: [], rootDir: 'src', outDir: 'out' };
  return write(folder, {
    'package.json': { type },
    'tsconfig.json': {
      compilerOptions: { ...compilerOptions, skipLibCheck: true, ...decoratorOptions(dialect) },
      include: ['src'],
    },
  });
}

/** A new folder with no package around it. */
export const emptyFolder = () => mkdtempSync(join(scratch, 'empty-'));

/** A new folder within the consumer, from which the packed package can be imported. */
export const packageIn = (name) => mkdtempSync(join(consumer, `${name}-`));

/** Makes tools importable in a project. `tools` has the name of each in this folder, by the name that it is to have. */
export function linkTools(project, tools) {
  for (const [name, installed] of Object.entries(tools)) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(tool(installed), link, 'junction');
  }
  return project;
}

/** Runs the packed `jacquard types` in a project. */
export const generateTypes = (project, ...files) =>
  node(project, join(consumer, 'node_modules/jacquard', manifest.bin.jacquard), 'types', ...files);
