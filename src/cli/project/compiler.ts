import { createRequire } from 'node:module';
import type ts from 'typescript';
import { type Problem, refusal } from '../problems.js';

/** The compiler's module. It is the user's own copy, so it is loaded at run time and passed around. */
export type TypeScript = typeof ts;

/** A compiler, and whether it only stands in for the newer one that the project builds with. */
export interface Compiler {
  readonly ts: TypeScript;
  readonly isStandIn: boolean;
}

/** TypeScript 7 has no checker that JavaScript can load. Its makers publish that of version 6 under this name. */
const STAND_IN = '@typescript/typescript6';

function load(name: string, from: string): Partial<TypeScript> | undefined {
  const require = createRequire(from);
  let path: string;
  try {
    path = require.resolve(name);
  } catch {
    return undefined;
  }
  return require(path) as Partial<TypeScript>;
}

const hasChecker = (loaded: Partial<TypeScript> | undefined): loaded is TypeScript => !!loaded?.createProgram;

function supported(compiler: TypeScript): TypeScript {
  const [major, minor] = compiler.versionMajorMinor.split('.').map(Number);
  if (major > 5 || (major === 5 && minor >= 4)) return compiler;
  throw refusal(`TypeScript ${compiler.version} is too old. Run: npm install --save-dev typescript@6`);
}

/** The compiler that a source file would import, or else the one installed beside this package. */
export function compilerFor(source: string): Compiler {
  for (const from of [source, __filename]) {
    const own = load('typescript', from);
    if (hasChecker(own)) return { ts: supported(own), isStandIn: false };
    const standIn = load(STAND_IN, from);
    if (hasChecker(standIn)) return { ts: standIn, isStandIn: true };
    if (own) {
      const reason = `TypeScript ${own.version} has no checker that this command can load.`;
      throw refusal(`${reason} Add one beside it: npm install --save-dev ${STAND_IN}`);
    }
  }
  throw refusal('This command needs the TypeScript compiler. Run: npm install --save-dev typescript@6');
}

/** One of the compiler's own errors. `fallback` is the file to name if it names none. */
export function problemOf(compiler: TypeScript, diagnostic: ts.Diagnostic, fallback?: string): Problem {
  const { file, start, code, messageText } = diagnostic;
  return {
    severity: 'error',
    message: `TS${code}: ${compiler.flattenDiagnosticMessageText(messageText, '\n')}`,
    file: file?.fileName ?? fallback,
    position: start === undefined ? undefined : file?.getLineAndCharacterOfPosition(start),
  };
}
