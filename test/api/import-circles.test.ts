import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const source = join(__dirname, '../../src');
const files = readdirSync(source, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => join(source, file));

const importsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/from '(\.[^']*)\.js'/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  );

test('no more than five files import each other in a circle, types included', () => {
  const imports = new Map(files.map((file) => [file, importsOf(file)]));
  const reachable = new Map(
    files.map((file) => {
      const found = new Set(imports.get(file));
      for (const next of found) imports.get(next)?.forEach((it) => found.add(it));
      return [file, found];
    }),
  );
  const circleOf = (file) => [...reachable.get(file)!].filter((other) => reachable.get(other)?.has(file));
  expect(files.map(circleOf).find((circle) => circle.length > 5)).toBeUndefined();
});
