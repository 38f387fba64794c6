import * as A from '../../../annotations/index.js';
import { InvalidDefinitionError, JsonError, messageOf } from '../errors/index.js';
import { nameOf } from './resolved-type.js';

/** Throws, with all the mistakes in a class at once, if there are any. */
export function reportProblems(type: A.Class, problems: readonly string[]): void {
  if (problems.length === 0) return;
  const distinct = [...new Set(problems)];
  const listed = distinct.length === 1 ? ` ${distinct[0]}` : distinct.map((problem) => `\n- ${problem}`).join('');
  throw new InvalidDefinitionError(`The model of ${nameOf(type)} is wrong:${listed}`);
}

function problemOf(subject: unknown, error: unknown): string {
  const remedy = error instanceof JsonError && error.remedy ? `. ${error.remedy.replace(/\.$/, '')}` : '';
  return `${String(subject)}: ${error instanceof JsonError ? error.problem : messageOf(error)}${remedy}`;
}

/** Runs what may throw for one member, and turns that into a problem that names the member. */
export function attempt<T>(subject: unknown, problems: string[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    problems.push(problemOf(subject, error));
    return undefined;
  }
}

/** Attempts the same work for each item, and gives the results that there are. */
export function attemptEach<Item, T>(
  items: readonly Item[],
  problems: string[],
  subjectOf: (item: Item) => unknown,
  work: (item: Item, position: number) => T | undefined,
): T[] {
  const results: T[] = [];
  for (let index = 0; index < items.length; index++) {
    try {
      const result = work(items[index], results.length);
      if (result !== undefined) results.push(result);
    } catch (error) {
      problems.push(problemOf(subjectOf(items[index]), error));
    }
  }
  return results;
}
