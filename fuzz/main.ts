import { parseArgs } from 'node:util';
import { Choices } from './choices.js';
import { runCase, TARGETS } from './targets/index.js';

const USAGE = `Usage: npm run fuzz -- [--seconds 600] [--seed N] [--target ${Object.keys(TARGETS).join('|')}]
With --seconds 0, each target runs only the case of that seed.`;
const TURN_MS = 100;
/** A case of these builds classes and generates code, so they get longer turns. */
const TURNS: Record<string, number> = { engines: 6, routes: 2 };

/** One target's share of a run. Of the failures that start alike, the shortest is kept. */
class Campaign {
  cases = 0;
  failures = 0;
  readonly findings = new Map<string, string>();

  constructor(
    readonly name: string,
    private readonly firstSeed: number,
  ) {}

  async runUntil(time: number): Promise<void> {
    do {
      const seed = this.firstSeed + this.cases++;
      await runCase(TARGETS[this.name], Choices.seeded(seed)).catch((error: Error) => this.record(seed, error));
    } while (performance.now() < time);
  }

  private record(seed: number, { message }: Error): void {
    this.failures++;
    const kind = /^[\w: ]*/.exec(message)![0].replace(/\d/g, '');
    const report = `npm run fuzz -- --target ${this.name} --seed ${seed} --seconds 0\n${message}`;
    if (report.length < (this.findings.get(kind)?.length ?? Infinity)) this.findings.set(kind, report);
  }
}

async function main(): Promise<void> {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({ options: { seconds: text, seed: text, target: text } });
  const seconds = Number(values.seconds ?? 600);
  const seed = Number(values.seed ?? Math.floor(Math.random() * 2 ** 31));
  const names = Object.keys(TARGETS).filter((name) => name === (values.target ?? name));
  if (!(seconds >= 0) || !Number.isSafeInteger(seed) || names.length === 0) throw new Error(USAGE);

  console.log(`Fuzzing for ${seconds} s from seed ${seed}`);
  const campaigns = names.map((name) => new Campaign(name, seed));
  const end = performance.now() + seconds * 1000;
  do
    for (const campaign of campaigns)
      await campaign.runUntil(Math.min(end, performance.now() + TURN_MS * (TURNS[campaign.name] ?? 1)));
  while (performance.now() < end);

  for (const { findings } of campaigns) for (const report of findings.values()) console.log(`\n${report}`);
  console.table(Object.fromEntries(campaigns.map(({ name, cases, failures }) => [name, { cases, failures }])));
  console.log(`${Math.round(process.cpuUsage().user / 1e6)} s of processor time`);
  if (campaigns.some(({ failures }) => failures > 0)) process.exitCode = 1;
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
