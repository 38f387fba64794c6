// Runs the built package over the test_parsing folder of JSONTestSuite. Its y_ files must be accepted and its n_ files
// refused. An i_ file may be either, and nothing may throw anything but a JsonError.
import { Buffer } from 'node:buffer';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { annotate, JsonError, JsonIgnoreProperties, MapperFeature, ObjectMapper, Types } from 'jacquard';

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Usage: node scripts/json-test-suite.mjs <JSONTestSuite>/test_parsing');
  process.exit(2);
}

class Lenient {
  known = 0;
}
annotate(Lenient, { class: [JsonIgnoreProperties({ ignoreUnknown: true })] });

const asUnknownProperty = (bytes) => Buffer.concat([Buffer.from('{"skipped":'), bytes, Buffer.from(',"known":1}')]);

const engines = {
  compiled: new ObjectMapper(),
  plain: new ObjectMapper().disable(MapperFeature.USE_CODE_GENERATION),
};
const routes = {
  'as plain values': (mapper, bytes) => mapper.readValue(bytes, Types.unknown),
  'as a tree': (mapper, bytes) => mapper.readTree(bytes),
  skipped: (mapper, bytes) => mapper.readValue(asUnknownProperty(bytes), Lenient),
};
const allowedOutcomes = { y: ['accepted'], n: ['refused'], i: ['accepted', 'refused'] };

function outcomeOf(read) {
  try {
    read();
    return 'accepted';
  } catch (error) {
    return error instanceof JsonError ? 'refused' : `threw ${error}`;
  }
}

let passed = 0;
let failed = 0;
for (const name of readdirSync(folder).filter((file) => /^[yni]_.*\.json$/.test(file))) {
  const bytes = readFileSync(join(folder, name));
  for (const [engine, mapper] of Object.entries(engines)) {
    for (const [route, read] of Object.entries(routes)) {
      const outcome = outcomeOf(() => read(mapper, bytes));
      if (allowedOutcomes[name[0]].includes(outcome)) {
        passed++;
      } else {
        failed++;
        console.error(`${name}, ${route}, on the ${engine} engine: ${outcome}`);
      }
    }
  }
}
console.log(`JSONTestSuite: ${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
