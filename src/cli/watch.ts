import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { generate, type Generation, type Request } from './generate.js';

// Polling works where change events do not, as in a container's mounted folder, and survives a file being replaced.
const POLL_MS = 200;

/** What tells that a file or folder has changed. */
function stampOf(path: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(path);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    return 'missing';
  }
}

const changedSince = (path: string, time: number): boolean => {
  const modified = parseFloat(stampOf(path));
  return modified >= time && modified <= Date.now();
};

/** Generates now, and again whenever a file that was read or written changes, until the signal is aborted. */
export async function watch(
  request: Request,
  onGeneration: (generation: Generation) => void,
  signal?: AbortSignal,
): Promise<void> {
  while (!signal?.aborted) {
    const start = Date.now();
    const generation = generate(request);
    const { inputs, outputs, problems } = generation;
    onGeneration(generation);

    // A problem may be cured by a file that does not exist yet, which shows as a change to its folder.
    const troubled = problems.flatMap(({ severity, file }) => (file && severity === 'error' ? [file] : []));
    const folders = troubled.length > 0 ? [...inputs].map((file) => dirname(file)) : [];
    const paths = new Set([...inputs, ...outputs.map(({ file }) => file), ...troubled, ...folders]);
    const stamps = [...paths].map((path) => [path, stampOf(path)]);
    const missedAnEdit = [...inputs].some((file) => changedSince(file, start));
    do await setTimeout(POLL_MS);
    while (!missedAnEdit && !signal?.aborted && stamps.every(([path, stamp]) => stampOf(path) === stamp));
  }
}
