import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const here = fileURLToPath(new URL('.', import.meta.url));
export const root = join(here, '../..');

const COMMAND_LIMIT_MS = 600_000;
const offline = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', npm_config_update_notifier: 'false' };

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** A file of one of the tools in this folder's package.json. */
export const tool = (path) => join(here, 'node_modules', path);

/** Runs a command in a folder and returns what it printed. Throws, with all its output, unless it exits with 0. */
export function run(cwd, command, ...args) {
  const env = { ...process.env, ...offline, NO_COLOR: '1' };
  const options = { cwd, env, encoding: 'utf8', timeout: COMMAND_LIMIT_MS };
  const { status, error, stdout, stderr } = spawnSync(command, args, options);
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed:\n${error?.message ?? stdout + stderr}`);
  return stdout;
}

export const node = (cwd, ...args) => run(cwd, process.execPath, ...args);

export const npm = (cwd, ...args) => run(cwd, 'npm', ...args, '--prefer-offline', '--no-audit', '--no-fund');

/** Runs the command that a tool's package.json names. Several tools share a name, so there are no links to them. */
export const cli = (cwd, name, command, ...args) =>
  node(cwd, tool(join(name, readJson(tool(name), 'package.json').bin[command])), ...args);

/** Installs the tools, unless this lock file's are there already. */
export function installTools() {
  const lock = readFileSync(join(here, 'package-lock.json'), 'utf8');
  const installed = tool('.installed-lock.json');
  if (existsSync(installed) && readFileSync(installed, 'utf8') === lock) return;
  console.log('Installing the compilers and runtimes.');
  npm(here, 'ci', '--no-bin-links');
  writeFileSync(installed, lock);
}
