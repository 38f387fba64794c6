import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { generate, type Generation, type Request } from './generate.js';
import { isFresh, type Output, writeOutput } from './output-files.js';
import { formatProblem, isError, type Problem, Refusal } from './problems.js';
import { watch } from './watch.js';

/** Where the command runs and prints. */
export interface Terminal {
  readonly folder: string;
  readonly log: (line: string) => void;
  readonly error: (line: string) => void;
  /** Ends `--watch`. */
  readonly signal?: AbortSignal;
}

const USAGE = `Usage: jacquard types [options] FILE...

Writes NAME.types.ts beside each FILE. It holds a token for each exported
interface, type alias and enum, and \`types\`, a module that describes the classes.

Options:
  -p, --project PATH  The tsconfig.json to use, or its folder. Default: the nearest
      --check         Write nothing, and fail if an output is missing or stale
  -w, --watch         Keep the outputs fresh as the sources change
  -h, --help          Show this text
  -v, --version       Show the version`;

const OPTIONS = {
  project: { type: 'string', short: 'p' },
  check: { type: 'boolean' },
  watch: { type: 'boolean', short: 'w' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const [SUCCESS, FAILURE, MISUSE] = [0, 1, 2];

type Task = { readonly text: string } | { readonly request: Request; readonly mode: 'write' | 'check' | 'watch' };

function version(): string {
  const manifest = createRequire(__filename).resolve('jacquard/package.json');
  return (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;
}

function parseTask(args: string[], folder: string): Task {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [command, ...files] = positionals;
  if (values.help) return { text: USAGE };
  if (values.version) return { text: version() };
  if (command !== 'types') throw new Error(command ? `There is no command "${command}".` : 'Name a command.');
  if (files.length === 0) throw new Error('Name at least one file.');
  if (values.check && values.watch) throw new Error('Use either --check or --watch.');
  const project = values.project === undefined ? undefined : resolve(folder, values.project);
  return {
    request: { files: files.map((file) => resolve(folder, file)), project },
    mode: values.check ? 'check' : values.watch ? 'watch' : 'write',
  };
}

/** Prints the problems by file and line, each once, and returns whether all are warnings. */
function report(problems: readonly Problem[], { folder, error }: Terminal): boolean {
  const files = [...new Set(problems.map(({ file }) => file))];
  const inOrder = (one: Problem, other: Problem): number =>
    files.indexOf(one.file) - files.indexOf(other.file) || (one.position?.line ?? 0) - (other.position?.line ?? 0);
  new Set([...problems].sort(inOrder).map((problem) => formatProblem(problem, folder))).forEach((line) => error(line));
  return !problems.some(isError);
}

function check({ outputs, problems }: Generation, terminal: Terminal): boolean {
  const stale = ({ file, source }: Output): Problem => ({
    severity: 'error',
    message: `This file is missing or stale. Run: jacquard types ${relative(terminal.folder, source)}`,
    file,
  });
  return report(problems, terminal) && report(outputs.filter((output) => !isFresh(output)).map(stale), terminal);
}

function write({ outputs, problems }: Generation, terminal: Terminal): boolean {
  if (!report(problems, terminal)) {
    terminal.error('Nothing was written.');
    return false;
  }
  try {
    for (const output of outputs) {
      const name = relative(terminal.folder, output.file);
      terminal.log(writeOutput(output) ? `Wrote ${name}` : `${name} is up to date`);
    }
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return report(error.problems, terminal);
  }
}

/** Runs the command line and returns the exit status. */
export async function runCommand(args: string[], terminal: Terminal): Promise<number> {
  let task: Task;
  try {
    task = parseTask(args, terminal.folder);
  } catch (error) {
    terminal.error(`${(error as Error).message}\n\n${USAGE}`);
    return MISUSE;
  }
  if ('text' in task) terminal.log(task.text);
  else if (task.mode === 'watch') {
    const onGeneration = (generation: Generation): void => {
      write(generation, terminal);
      terminal.log('Watching for changes.');
    };
    await watch(task.request, onGeneration, terminal.signal);
  } else if (!(task.mode === 'check' ? check : write)(generate(task.request), terminal)) return FAILURE;
  return SUCCESS;
}
