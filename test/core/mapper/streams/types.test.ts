import { join } from 'node:path';
import ts from 'typescript';

const folder = join(__dirname, '../../../../src/core/mapper/streams');
const usage = `
import type { Sink } from './sink.js';
import type { Source } from './source.js';
export const sources: Source[] = [new Response(), new Request(''), new Blob(), new ReadableStream<Uint8Array>()];
export const sinks: Sink[] = [new WritableStream<Uint8Array>()];`;

test("the web's streams are sources and sinks under exactOptionalPropertyTypes", () => {
  const options = {
    strict: true,
    exactOptionalPropertyTypes: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
  };
  const path = join(folder, 'usage.ts').replaceAll('\\', '/');
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === path ? usage : readFile(name));
  const program = ts.createProgram([path], options, host);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});
