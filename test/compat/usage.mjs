import { strictEqual } from 'node:assert';
import { write } from './consumer.mjs';
import { cli, node } from './tools.mjs';

const PROGRAM = `
  import { ObjectMapper } from 'jacquard';
  import { JsonProperty } from 'jacquard/annotations';

  class User {
    @JsonProperty('user_id', { type: () => BigInt }) id = 0n;
  }

  const user = new ObjectMapper().readValue('{"user_id":9007199254740993}', User);
  // @ts-expect-error The id is known to be a bigint.
  const id: string = user.id;
  console.log(user instanceof User, id);`;

/** Compiles and runs one program as an ES module and as CommonJS, in a project that has the package installed. */
export function assertImportAndRequireWork(project) {
  write(project, { 'usage.mts': PROGRAM, 'usage.cts': PROGRAM });
  cli(
    project,
    'typescript-7',
    'tsc',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'usage.mts',
    'usage.cts',
  );
  for (const script of ['usage.mjs', 'usage.cjs']) strictEqual(node(project, script), 'true 9007199254740993n\n');
}
