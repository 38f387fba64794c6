import { randomUUID } from 'node:crypto';
import { type Stats, writeFile } from 'node:fs';
import { access, constants, open, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import type { Sink } from '../../index.js';
import { nameOf, rethrowFor, targetOf, unlessMissing } from './paths.js';

/** What a path names, opened for writing. */
interface Destination {
  write(bytes: Uint8Array): Promise<void>;
  /** Makes what was written final. */
  commit?(): Promise<void>;
  /** Gives back all that was opened or made, after a failure. */
  discard?(): Promise<void>;
}

const ignore = (): void => undefined;

/** A new file beside the old one, with its permissions, which is renamed into place once it is all on disk. */
async function replacementFor(path: string, old: Stats | undefined): Promise<Destination> {
  // Renaming asks only for the folder's permission, and would replace a read-only file.
  if (old) await access(path, constants.W_OK);
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  const file = await open(temporary, 'wx', old?.mode);
  return {
    write: (bytes) => file.writeFile(bytes),
    commit: async () => {
      if (old) await file.chmod(old.mode);
      await file.sync();
      await file.close();
      await rename(temporary, path);
    },
    discard: () => file.close().finally(() => rm(temporary, { force: true })),
  };
}

/** A device or a pipe, which cannot be replaced. */
async function directly(path: string): Promise<Destination> {
  const file = await open(path, 'w');
  return { write: (bytes) => file.writeFile(bytes), commit: () => file.close(), discard: () => file.close() };
}

/** Standard output or error, through the stream that keeps it in order with all else that the program prints. */
const printedTo = (stream: NodeJS.WriteStream): Destination => ({
  write: (bytes) =>
    new Promise((resolve, reject) =>
      stream.write(bytes, (error) => {
        if (!error) return resolve();
        // The stream emits the error next, which would end the process if nothing listened.
        stream.once('error', ignore);
        reject(error);
      }),
    ),
});

/** How to open what a path names. Opening a pipe may wait for ever, so it is a step of its own. */
async function openerOf(path: string | URL): Promise<{ mayWait: boolean; open(): Destination | Promise<Destination> }> {
  const old = await stat(path).catch(unlessMissing);
  const { path: target, isOpenFile, descriptor } = await targetOf(nameOf(path));
  if (descriptor === 1 || descriptor === 2) {
    return { mayWait: true, open: () => printedTo(descriptor === 1 ? process.stdout : process.stderr) };
  }
  // Opening the file anew would empty it, and write at a position of its own.
  if (descriptor !== undefined && old?.isFile()) {
    return { mayWait: false, open: () => ({ write: (bytes) => promisify(writeFile)(descriptor, bytes) }) };
  }
  const mayWait = isOpenFile || (!!old && !old.isFile());
  return { mayWait, open: () => (mayWait ? directly(target) : replacementFor(target, old)) };
}

/**
 * Calls `write` at once with a sink for a path, so that it holds its values while the file is being opened. A file is
 * replaced only if `write` succeeds.
 */
export async function writeToPath(path: string | URL, write: (sink: Sink) => Promise<void>): Promise<void> {
  const name = nameOf(path);
  const rethrow = (error: unknown): never => rethrowFor(name, error);
  const opener = openerOf(path);
  const destination = opener.then((it) => it.open()).catch(rethrow);
  try {
    await write(
      new WritableStream<Uint8Array>({
        start: () => destination,
        write: async (bytes) => (await destination).write(bytes).catch(rethrow),
      }),
    );
    await (await destination).commit?.().catch(rethrow);
  } catch (error) {
    const discarding = destination.then((it) => it.discard?.()).catch(ignore);
    if ((await opener.catch(ignore))?.mayWait === false) await discarding;
    throw error;
  }
}
