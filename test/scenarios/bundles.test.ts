import { join } from 'node:path';
import { buildSync } from 'esbuild';
import * as jacquard from 'jacquard';
import { engines } from '../engines.js';
import type * as Model from './bundled/index.js';

/** Minifies and loads a model whose two classes import each other, and whose base does not import its subtype. */
function loadBundle(target: string, experimentalDecorators: boolean): typeof Model {
  const { outputFiles } = buildSync({
    entryPoints: [join(__dirname, 'bundled/index.ts')],
    external: ['jacquard'],
    tsconfigRaw: { compilerOptions: { experimentalDecorators, useDefineForClassFields: target === 'es2022' } },
    target,
    format: 'cjs',
    bundle: true,
    minify: true,
    write: false,
  });
  const module = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(module, () => jacquard);
  return module.exports as typeof Model;
}

describe.each([
  ['legacy', 'es2018'],
  ['legacy', 'es2022'],
  ['standard', 'es2018'],
  ['standard', 'es2022'],
])('a minified bundle with %s decorators at target %s', (dialect, target) => {
  const { Author, Novel } = loadBundle(target, dialect === 'legacy');

  describe.each(engines)('on the %s engine', (_name, newMapper) => {
    test('B2: keeps the initial value of a list that the input leaves out', () => {
      expect(newMapper().readValue('{}', Author).works).toEqual([]);
    });

    test('B10: maps classes that import each other, and a subtype that its base does not import', () => {
      const mapper = newMapper();
      const text = '{"full_name":"Austen","works":[{"kind":"novel","title":"Emma","tags":["classic"]}]}';
      const author = mapper.readValue(text, Author);
      expect(author.works[0]).toBeInstanceOf(Novel);
      expect(author.works[0].author).toBe(author);
      expect(mapper.writeValueAsString(author)).toBe(text);
    });
  });
});
