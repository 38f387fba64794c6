import { resolve } from 'node:path';
import ts from 'typescript';

test('types are inferred, and misuse does not compile', () => {
  const fixture = resolve(__dirname, 'inference.ts');
  const source = resolve(__dirname, '../../src');
  const program = ts.createProgram([fixture], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    lib: ['lib.es2022.d.ts', 'lib.esnext.decorators.d.ts'],
    types: [],
    paths: { jacquard: [`${source}/index.ts`], 'jacquard/*': [`${source}/*/index.ts`] },
  });
  const file = program.getSourceFile(fixture)!;
  const problems = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start, messageText }) =>
      `${file.getLineAndCharacterOfPosition(start!).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
  );
  expect(problems).toEqual([]);
}, 60_000);
