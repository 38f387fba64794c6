import { readlink, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A folder that lists the open files of a process. */
const DESCRIPTORS = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd$/;

/** How an error names a file. */
export const nameOf = (path: string | URL): string =>
  typeof path === 'object' && path?.protocol === 'file:' ? fileURLToPath(path) : String(path);

/** Makes an error of the file system name the caller's file, where it names another or none, and throws it. */
export function rethrowFor(file: string, thrown: unknown): never {
  const error = thrown as NodeJS.ErrnoException;
  if (error?.syscall && error.path !== file) {
    error.message += `${error.path ? ' for' : ''} '${file}'`;
    error.path = file;
  }
  throw error;
}

/** For `catch`: passes over a missing file. */
export function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

/** Where a path leads through any symbolic links, whether or not a file is there yet. */
export interface Target {
  readonly path: string;
  /** Whether it stands for a file that a process has open, as `/dev/stdout` does. */
  readonly isOpenFile: boolean;
  /** That file's descriptor, if the process is this one. */
  readonly descriptor?: number;
}

/** Follows a path's links one at a time, since `realpath` would pass through an open file to its name. */
export async function targetOf(path: string): Promise<Target> {
  const folder = await realpath(dirname(path));
  const openFiles = DESCRIPTORS.exec(folder);
  if (openFiles) {
    const isOwn = openFiles[1] === undefined || openFiles[1] === basename(await realpath('/proc/self'));
    return { path, isOpenFile: true, descriptor: isOwn ? Number(basename(path)) : undefined };
  }
  // It fails for whatever is no link. Any other fault is met again when the file is opened.
  const link = await readlink(path).catch(() => undefined);
  if (link) return targetOf(isAbsolute(link) ? link : folder + sep + link);
  return { path: join(folder, basename(path), /[\\/]$/.test(path) ? sep : ''), isOpenFile: false };
}
