import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { annotate, JsonFormat, JsonType, ObjectMapper, Types } from 'jacquard';
import { TemporalModule } from 'jacquard/temporal';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { Temporal } from '../../integrations/temporal/temporal.js';

// Text that a released version wrote, with its settings and the values that it read back. Never regenerate a row.
const DOCUMENTS = JSON.parse(readFileSync(join(__dirname, 'released.json'), 'utf8'));
const MAPPERS = { json: ObjectMapper, yaml: YamlMapper, xml: XmlMapper };

test.each(DOCUMENTS)('released text %#, of $kind in $syntax, reads to the same values', (document) => {
  const { kind, syntax, format = {}, enable = [], timezone = 'UTC', text, values } = document;
  const type = kind === 'Date' ? Date : Temporal[kind];
  class Holder {}
  annotate(Holder, {
    members: { list: [JsonType(() => [type]), JsonFormat(format)], keys: [JsonType(() => Types.map(type, Number))] },
  });
  const mapper = new MAPPERS[syntax]()
    .registerModule(new TemporalModule())
    .enable(...enable)
    .setTimeZone(timezone);
  const { list, keys = new Map() } = mapper.readValue(text, Holder);
  expect([...list, ...keys.keys()].map((value) => value.toJSON())).toEqual(values);
});
