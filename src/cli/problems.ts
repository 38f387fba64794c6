import { relative } from 'node:path';
import type ts from 'typescript';

/** Something to tell the user. An error stops all output from being written, and a warning does not. */
export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly file?: string;
  /** Counted from 0, as the compiler does. */
  readonly position?: ts.LineAndCharacter;
}

/** Ends the work on a file, for the problems that it holds. */
export class Refusal extends Error {
  constructor(readonly problems: readonly Problem[]) {
    super(problems.map(({ message }) => message).join('\n'));
  }
}

export const refusal = (message: string, file?: string): Refusal => new Refusal([{ severity: 'error', message, file }]);

export const isError = ({ severity }: Problem): boolean => severity === 'error';

export function problemAt(node: ts.Node, severity: Problem['severity'], message: string): Problem {
  const file = node.getSourceFile();
  return { severity, message, file: file.fileName, position: file.getLineAndCharacterOfPosition(node.getStart()) };
}

/** The problem in the form that editors and terminals link, with its path given from `folder`. */
export function formatProblem({ severity, message, file, position }: Problem, folder: string): string {
  const place = position ? `:${position.line + 1}:${position.character + 1}` : '';
  return `${file ? `${relative(folder, file) || '.'}${place}: ` : ''}${severity}: ${message}`;
}
