import { join } from 'node:path';
import ts from 'typescript';

test('the compiler infers the body, query and parameters of a route', () => {
  const fixture = join(__dirname, 'inference.ts');
  const program = ts.createProgram([fixture], { strict: true, module: ts.ModuleKind.Node20, types: ['node'] });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(fixture));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
}, 60_000);
