import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JsonError, ObjectMapper } from 'jacquard';
import { YamlMapper } from 'jacquard/yaml';
import { Resource } from './model.js';

const [file = join(__dirname, '../../../examples/manifests/shop.yaml')] = process.argv.slice(2);
const json = new ObjectMapper();

try {
  for (const resource of new YamlMapper().readerFor(Resource).readValues(readFileSync(file))) {
    console.log(`${resource.constructor.name} ${resource.metadata.name}, as JSON:`);
    console.log(json.writeValueAsString(resource));
  }
} catch (error) {
  if (!(error instanceof JsonError)) throw error;
  console.error(`${file}: ${error.message}`);
  process.exitCode = 1;
}
