// Prints the megabytes that reading a large document takes. The arguments are `native` or `jacquard`, and the name of
// the document on standard input, which is repeated to make the large one.
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { ObjectMapper } from 'jacquard';
import { catalog } from '../documents.js';
import { tokenOf } from '../libraries/tokens.js';
import { array, model, text } from '../models/shape.js';

const LENGTH = 20_000_000;
const LABEL = 'twenty-character-key';
const MB = 1e6;

interface Batch {
  label: string;
  items?: unknown[];
}

const [library, name] = process.argv.slice(2);
const item = readFileSync(0, 'utf8');
const mapper = new ObjectMapper();
const token = tokenOf(model('Batch', { label: text(LABEL.length), items: array(catalog[name].shape, 0) }));

/** The text lives only during this call, so afterwards it costs memory only if the result holds on to it. */
function readBatch(copies: number): Batch {
  const items = Array.from({ length: copies }, (_, index) => (index === 0 ? [item] : [',', item]));
  const input = [`{"label":"${LABEL}","items":[`, ...items.flat(), ']}'].join('');
  return library === 'native' ? JSON.parse(input) : (mapper.readValue(input, token) as Batch);
}

async function liveBytes(): Promise<number> {
  // Buffers are freed a turn after the collection that finds them dead.
  for (let pass = 0; pass < 3; pass++) {
    await setTimeout(10);
    globalThis.gc!();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function peakResidentBytes(): number {
  // On Linux, maxRSS starts from the size of the parent process.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024;
}

async function main(): Promise<void> {
  readBatch(1);
  const idle = await liveBytes();
  const resident = process.memoryUsage.rss();

  const batch = readBatch(Math.ceil(LENGTH / item.length));
  const peak = (peakResidentBytes() - resident) / MB;
  const retained = ((await liveBytes()) - idle) / MB;
  batch.items = undefined;
  const oneString = ((await liveBytes()) - idle) / MB;

  if (batch.label !== LABEL) throw new Error(`Read the label as "${batch.label}"`);
  console.log(JSON.stringify({ peak, retained, 'one string': oneString }));
}

void main();
