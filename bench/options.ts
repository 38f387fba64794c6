import { parseArgs } from 'node:util';

/** A run that cannot go on, for a reason that the message gives in full. */
export class BenchError extends Error {}

/** What the command line asked for. */
export interface Options {
  /** The folder of the real documents. Without it, seeded ones are used. */
  readonly data?: string;
  /** Selects cases by `suite/case`. */
  readonly only: RegExp;
  /** Whether other libraries take part. */
  readonly peers: boolean;
  readonly rounds: number;
}

const usage =
  'Usage: npm run bench -- [--data <folder>] [--only <regex on suite/case>] [--peers all|none] [--rounds <n>]';

/** Reads the command line, or throws a {@link BenchError} that shows the usage. */
export function parseOptions(args: string[]): Options {
  try {
    const option = { type: 'string' } as const;
    const { values } = parseArgs({ args, options: { data: option, only: option, peers: option, rounds: option } });
    const { data, only = '', peers = 'all', rounds = '9' } = values;
    if (peers !== 'all' && peers !== 'none') throw new Error(`--peers takes "all" or "none", not "${peers}"`);
    if (!/^[1-9]\d*$/.test(rounds)) throw new Error(`--rounds takes a positive integer, not "${rounds}"`);
    return { data, only: new RegExp(only), peers: peers === 'all', rounds: Number(rounds) };
  } catch (error) {
    throw new BenchError(`${(error as Error).message}\n${usage}`);
  }
}
