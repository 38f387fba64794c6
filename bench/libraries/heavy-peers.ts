import { mkdirSync, writeFileSync, existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as TypeScript from 'typescript';
import type { Document } from '../documents.js';
import type { ClassShape, Shape } from '../models/shape.js';
import { interfacesOf } from './interfaces.js';
import { type Checker, type Reader, textEntrant, type Writer } from './library.js';

// typia and ArkType, which are installed apart from the project: `npm ci --prefix bench/peers`.

const FOLDER = join(__dirname, '../../../bench/peers');
const load = createRequire(join(FOLDER, 'package.json'));

/** Whether they are installed. */
export const hasHeavyPeers = existsSync(join(FOLDER, 'node_modules'));

interface TypiaFunctions {
  assert(value: unknown): unknown;
  stringify(value: unknown): string;
}

const compiled = new Map<Shape, TypiaFunctions>();

/** typia works inside the compiler, so its functions for a shape are compiled here from that shape's interfaces. */
function typiaFunctionsOf(shape: Shape): TypiaFunctions {
  if (compiled.has(shape)) return compiled.get(shape)!;
  const ts = load('typescript') as typeof TypeScript;
  const folder = join(FOLDER, 'build');
  const file = join(folder, `model-${compiled.size}.ts`);
  mkdirSync(folder, { recursive: true });
  // JSON.parse has rounded a 64-bit id before typia sees it, so it is only asked for a number.
  const types = interfacesOf(shape).replaceAll('bigint', 'number').replace('/** @integer */', '');
  const functions = 'export const assert = typia.createAssert<Root>(), stringify = typia.json.createStringify<Root>();';
  writeFileSync(file, `import typia from 'typia';\n${types}\n${functions}`);
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
  };
  const program = ts.createProgram([file], options);
  const addDiagnostic = ({ messageText }: TypeScript.Diagnostic): never => {
    throw new Error(ts.flattenDiagnosticMessageText(messageText, '\n'));
  };
  const transform = load('typia/lib/transform').transform(program, {}, { addDiagnostic });
  program.emit(program.getSourceFile(file), undefined, undefined, false, { before: [transform] });
  return compiled.set(shape, load(file.replace(/ts$/, 'js'))).get(shape)!;
}

const ARK_LEAVES = {
  string: 'string',
  int: 'number.integer',
  number: 'number',
  bigint: 'number',
  boolean: 'boolean',
  unknown: 'unknown',
};

function arkTypeOf(root: Shape): { assert(value: unknown): unknown } {
  const classes = new Set<ClassShape>();
  const definitionOf = (shape: Shape): unknown => {
    if (shape.kind === 'class') return classes.add(shape) && `_${shape.name}`;
    if (!('of' in shape)) return ARK_LEAVES[shape.kind];
    const inner = definitionOf(shape.of);
    return { array: [inner, '[]'], record: { '[string]': inner }, nullable: [inner, '|', 'null'], optional: inner }[
      shape.kind
    ];
  };
  const definitions: Record<string, unknown> = { root: definitionOf(root) };
  for (const { name, members } of classes) {
    const declared = Object.entries(members()).map(([key, it]) => [
      it.kind === 'optional' ? `${key}?` : key,
      definitionOf(it),
    ]);
    definitions[`_${name}`] = Object.fromEntries(declared);
  }
  return load('arktype').scope(definitions).export().root;
}

/** A library that checks a value in place, and makes nothing. */
const inPlace = (
  label: string,
  checkerOf: (shape: Shape) => { assert(value: unknown): unknown },
): Reader & Checker => ({
  reading({ shape, text }) {
    const checker = checkerOf(shape);
    return { label, run: () => checker.assert(JSON.parse(text)) };
  },
  checking({ shape, text }) {
    const [checker, value] = [checkerOf(shape), JSON.parse(text) as unknown];
    return { label, run: () => checker.assert(value) };
  },
});

export const arkType = inPlace('ArkType', arkTypeOf);

export const typia: Reader & Checker & Writer = {
  ...inPlace('typia', typiaFunctionsOf),
  writing({ shape, text }: Document) {
    const [{ stringify }, value] = [typiaFunctionsOf(shape), JSON.parse(text) as unknown];
    return textEntrant('typia', () => stringify(value));
  },
};
