// Compares the requests a second that servers answer with Jacquard and without. Each server has its own process on
// localhost, and they take turns, so that a slow spell of the machine falls on both sides of a ratio.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { parseOptions } from '../options.js';
import { median } from '../report.js';
import { type Bounds, load } from './load.js';
import { ORDER } from './order.js';

const WARM_UP: Bounds = { requests: 10_000, ms: 60_000 };
const ROUND: Bounds = { requests: 10_000, ms: 500 };

/** Servers that are compared: the exports of one file by their labels. Ratios are to the first. */
interface Race {
  readonly file: string;
  readonly platform?: string;
  readonly entrants: Readonly<Record<string, string>>;
}

const ON_NESTJS = {
  ValidationPipe: 'withPipe',
  'ValidationPipe and ClassSerializerInterceptor': 'withPipeAndInterceptor',
  Jacquard: 'withJacquard',
  'Jacquard with class-validator': 'migrated',
};

const RACES: Record<string, Race> = {
  fastify: { file: 'fastify', entrants: { 'Schema route': 'withSchema', Jacquard: 'withJacquard' } },
  'nestjs/express': { file: 'nestjs', platform: 'express', entrants: ON_NESTJS },
  'nestjs/fastify': { file: 'nestjs', platform: 'fastify', entrants: ON_NESTJS },
};

interface Server {
  readonly child: ChildProcess;
  readonly url: URL;
}

/** Requests a second: by the clock, and by the processor time of the server, which other processes disturb less. */
type Rates = readonly [wall: number, processor: number];

async function answerOf(child: ChildProcess): Promise<unknown> {
  const [message] = await once(child, 'message', { signal: AbortSignal.timeout(60_000) });
  return message;
}

async function processorSeconds({ child }: Server): Promise<number> {
  child.send('time');
  return Number(await answerOf(child)) / 1e6;
}

/** Throws unless the server sends a good order back and refuses a bad one. */
async function check({ url }: Server): Promise<void> {
  const post = (body: string): Promise<Response> =>
    fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  deepStrictEqual(await (await post(ORDER)).json(), JSON.parse(ORDER));
  strictEqual((await post(ORDER.replace('"quantity":1', '"quantity":1.5'))).status, 400);
}

async function measure(server: Server): Promise<Rates> {
  const used = await processorSeconds(server);
  const start = performance.now();
  const answers = await load(server.url, ORDER, ROUND);
  const seconds = (performance.now() - start) / 1000;
  return [answers / seconds, answers / ((await processorSeconds(server)) - used)];
}

/** The rates of each server in each round. */
async function race({ file, platform = '', entrants }: Race, rounds: number): Promise<Rates[][]> {
  const children = Object.values(entrants).map((name) => fork(join(__dirname, 'serve.js'), [file, name, platform]));
  try {
    const servers = await Promise.all(
      children.map(async (child) => ({ child, url: new URL('/orders', String(await answerOf(child))) })),
    );
    for (const server of servers) {
      await check(server);
      await load(server.url, ORDER, WARM_UP);
    }
    const rates = servers.map((): Rates[] => []);
    const order = [...servers.keys()];
    for (let round = 0; round < rounds; round++, order.reverse()) {
      for (const index of order) rates[index].push(await measure(servers[index]));
    }
    return rates;
  } finally {
    for (const child of children) child.kill();
  }
}

async function main(): Promise<void> {
  const { only, rounds } = parseOptions(process.argv.slice(2));
  console.log(`Node ${process.version}, an order of ${Buffer.byteLength(ORDER)} bytes, the median of ${rounds} rounds`);
  for (const [title, contest] of Object.entries(RACES).filter(([name]) => only.test(name))) {
    const rates = await race(contest, rounds);
    const ratio = (own: Rates[], clock: 0 | 1): number =>
      Number(median(own.map((it, round) => it[clock] / rates[0][round][clock])).toFixed(2));
    const rows = rates.map((own, index) => [
      Object.keys(contest.entrants)[index],
      {
        'requests/s': Math.round(median(own.map(([wall]) => wall))),
        ratio: ratio(own, 0),
        'ratio by processor time': ratio(own, 1),
      },
    ]);
    console.log(`\n${title}`);
    console.table(Object.fromEntries(rows));
  }
}

void main();
