import { randomUUID } from 'node:crypto';
import { access, constants, type FileHandle, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Sink } from '../../index.js';

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

/** The file that a path leads to through any symbolic links, whether or not that file exists yet. */
async function targetOf(path: string): Promise<string> {
  const real = await realpath(path).catch(unlessMissing);
  if (real) return real;
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(unlessMissing);
  return link ? targetOf(resolve(folder, link)) : path;
}

async function using(file: FileHandle, use: (file: FileHandle) => Promise<void>): Promise<void> {
  try {
    await use(file);
  } finally {
    await file.close();
  }
}

const sinkOf = (file: FileHandle): Sink => new WritableStream<Uint8Array>({ write: (bytes) => file.writeFile(bytes) });

/**
 * Writes a new file beside the old one, with its permissions, and renames it into place once it is all on disk.
 * A device or a pipe cannot be replaced, and is written to directly.
 */
export async function replaceFile(path: string | URL, write: (sink: Sink) => Promise<void>): Promise<void> {
  const old = await stat(path).catch(unlessMissing);
  if (old && !old.isFile()) return using(await open(path, 'w'), (file) => write(sinkOf(file)));
  // Renaming asks only for the folder's permission, and would replace a read-only file.
  if (old) await access(path, constants.W_OK);
  const target = await targetOf(typeof path === 'string' ? path : fileURLToPath(path));
  const temporary = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    await using(await open(temporary, 'wx', old?.mode), async (file) => {
      if (old) await file.chmod(old.mode);
      await write(sinkOf(file));
      await file.sync();
    });
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
