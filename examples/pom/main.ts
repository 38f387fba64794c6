import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JsonError, ObjectMapper } from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { Project } from './model.js';

const [file = join(__dirname, '../../../examples/pom/pom.xml')] = process.argv.slice(2);

try {
  const project = new XmlMapper().readValue(readFileSync(file), Project);
  console.log(`${project.coordinates()} has ${project.dependencies.length} dependencies. As JSON:`);
  console.log(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(project));
} catch (error) {
  if (!(error instanceof JsonError)) throw error;
  console.error(`${file}: ${error.message}`);
  process.exitCode = 1;
}
