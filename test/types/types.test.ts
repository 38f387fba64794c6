import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const root = join(__dirname, '../..');
const pathOf = (fixture) => join(__dirname, 'fixtures', `${fixture}.ts`).replaceAll('\\', '/');

// The compiler is kept from seeing these directives, so that each error can be checked for the text after its own.
const DIRECTIVE = /\/\/ @ts-expect-error (.+)/g;

const baseOptions = {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
  paths: { jacquard: [join(root, 'src/index.ts')] },
};

const parsed = new Map();
const host = ts.createCompilerHost(baseOptions);
const { getSourceFile, readFile } = host;
host.readFile = (path) => readFile(path)?.replace(DIRECTIVE, '');
host.getSourceFile = (path, version) => {
  if (!parsed.has(path)) parsed.set(path, getSourceFile(path, version));
  return parsed.get(path);
};

const expectedErrors = (path) =>
  readFileSync(path, 'utf8')
    .split('\n')
    .flatMap((text, index) => [...text.matchAll(DIRECTIVE)].map(([, part]) => ({ line: index + 2, part })));

function actualErrors(program, path) {
  const file = program.getSourceFile(path);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((error) => ({
    line: file.getLineAndCharacterOfPosition(error.start).line + 1,
    message: ts.flattenDiagnosticMessageText(error.messageText, '\n'),
  }));
}

describe.each([
  ['legacy', { experimentalDecorators: true }, ['inference', 'handlers', 'accepted', 'refused', 'legacy']],
  ['standard', {}, ['handlers', 'accepted', 'refused', 'standard']],
  ['strictest standard', { exactOptionalPropertyTypes: true }, ['exact']],
])('the compiler, in the %s dialect', (_dialect, options, fixtures) => {
  let program;
  beforeAll(() => {
    program = ts.createProgram(fixtures.map(pathOf), { ...baseOptions, ...options }, host);
  });

  test.each(fixtures)('reports just the marked errors in fixtures/%s.ts', (fixture) => {
    const [actual, expected] = [actualErrors(program, pathOf(fixture)), expectedErrors(pathOf(fixture))];
    const isAmong = (errors, error) => errors.some((it) => it.line === error.line);
    const isExpected = ({ line, message }) => expected.some((it) => it.line === line && message.includes(it.part));
    expect({
      unexpected: actual.filter((error) => !isExpected(error)),
      missing: expected.filter((error) => !isAmong(actual, error)),
    }).toEqual({ unexpected: [], missing: [] });
  });
});
