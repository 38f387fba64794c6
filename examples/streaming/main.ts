import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { JsonFormat, JsonPropertyOrder, JsonType, ObjectMapper } from 'jacquard';
import { readValuesFromFile, writeValuesToFile } from 'jacquard/node';

/** One row of a sensor's log, such as `["roof","2024-05-01T00:00:00Z",11.5]`. */
@JsonFormat({ shape: 'ARRAY' })
@JsonPropertyOrder(['sensor', 'time', 'celsius'])
class Reading {
  sensor = '';
  @JsonType(() => Date) time!: Date;
  celsius = 0;
}

class Alert {
  constructor(
    readonly message: string,
    readonly time: Date,
  ) {}
}

const mapper = new ObjectMapper();

/** A log with a header row, and one line that a crash cut short. */
function writeLog(path: string): void {
  const rows = Array.from({ length: 20_000 }, (_, minute) =>
    JSON.stringify(['roof', new Date(Date.UTC(2024, 4, 1, 0, minute)), minute % 7000 === 6999 ? 61.5 : 18]),
  );
  rows[12_345] = '["roof","2024-05-09T13:4';
  writeFileSync(path, ['["sensor","time","celsius"]', ...rows].join('\r\n'));
}

async function* alertsIn(path: string): AsyncGenerator<Alert> {
  let summary = '';
  const readings = readValuesFromFile(mapper.readerFor(Reading), path, {
    skip: 1,
    onError: (error) => console.log(`Left out line ${error.location?.line}: ${error.problem}.`),
    onProgress: ({ values, bytes }) => (summary = `Read ${values} readings from ${bytes} bytes, one at a time.`),
  });
  for await (const { sensor, celsius, time } of readings) {
    if (celsius > 50) yield new Alert(`${sensor} is at ${celsius} °C`, time);
  }
  console.log(summary);
}

async function main(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'jacquard-'));
  const [log, report] = [join(folder, 'log.ndjson'), join(folder, 'alerts.json')];
  try {
    writeLog(log);
    await writeValuesToFile(mapper.writerWithDefaultPrettyPrinter(), report, alertsIn(log), { framing: 'array' });
    console.log(readFileSync(report, 'utf8'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

void main();
