// Runs the compiled blocks of one page in turn, and prints each failure with its line on the page.
import { deepStrictEqual, fail } from 'node:assert';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';

const { page, blocks } = JSON.parse(process.argv[2]);
const unreached = new Set(blocks.flatMap((block) => block.claims));

function report(line, message) {
  console.error(`${page}:${line}: ${message}`);
  process.exitCode = 1;
}

function check(line, assertion) {
  unreached.delete(line);
  try {
    assertion();
  } catch (error) {
    report(line, error.message);
  }
}

const isInstance = (value, name) =>
  value instanceof Object && (value.constructor.name === name || isInstance(Object.getPrototypeOf(value), name));

globalThis.claims = {
  equals: (line, actual, expected) => check(line, () => deepStrictEqual(actual, expected)),
  threw: (line, error, name) =>
    check(line, () => isInstance(error, name) || fail(`Expected ${name}, but ${error ?? 'nothing'} was thrown.`)),
};

process.on('exit', () => unreached.forEach((line) => report(line, 'This claim was never reached.')));

for (const { line, file, claims } of blocks) {
  try {
    await import(pathToFileURL(file).href);
  } catch (error) {
    report(/\.md\.\d+\.mts:(\d+)/.exec(error?.stack)?.[1] ?? line, inspect(error));
    claims.forEach((claim) => unreached.delete(claim));
  }
}
