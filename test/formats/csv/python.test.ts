// Python's csv module wrote and read the fixtures: see fixtures/record.py.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JsonType, ObjectMapper, Types } from 'jacquard';
import { CsvMapper } from 'jacquard/csv';

class Row {
  text = '';
  number = 0;
  serial = 0n;
  flag = false;
}

class Recorded {
  @JsonType(() => Types.record(String)) wrote: Record<string, string> = {};
  @JsonType(() => Types.record([Row])) read: Record<string, Row[]> = {};
}

const json = new ObjectMapper();
const fixture = (name: string): Buffer => readFileSync(join(__dirname, 'fixtures', name));
const rows = json.readValue(fixture('rows.json'), [Row]);
const ours = json.readValue(fixture('jacquard.json'), Types.record(String));
const python = json.readValue(fixture('python.json'), Recorded);

test.each(Object.entries(python.wrote))('what Python wrote as %s reads to the same values', (_dialect, text) => {
  expect(new CsvMapper().readValue(text, [Row])).toStrictEqual(rows);
});

test.each([',', ';', '\t', '|'])('Python read the same values from what is written with %j', (separator) => {
  expect(new CsvMapper({ separator }).writeValueAsString(rows)).toBe(ours[separator]);
  expect(python.read[separator]).toStrictEqual(rows);
});
