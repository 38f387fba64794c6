import * as A from '../../annotations/index.js';
import { InvalidDefinitionError, JsonError, messageOf } from '../errors/index.js';
import { nameOf } from './resolved-type.js';

/** Throws, with all the mistakes in a class at once, if there are any. */
export function reportProblems(type: A.Class, problems: readonly string[]): void {
  const distinct = [...new Set(problems)];
  if (distinct.length === 0) return;
  const listed = distinct.length === 1 ? ` ${distinct[0]}` : distinct.map((problem) => `\n- ${problem}`).join('');
  throw new InvalidDefinitionError(`The model of ${nameOf(type)} is wrong:${listed}`);
}

/** Runs what may throw for one member, and turns that into a problem that names the member. */
export function attempt<T>(subject: unknown, problems: string[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    const remedy = error instanceof JsonError && error.remedy ? `. ${error.remedy.replace(/\.$/, '')}` : '';
    problems.push(`${String(subject)}: ${error instanceof JsonError ? error.problem : messageOf(error)}${remedy}`);
    return undefined;
  }
}
