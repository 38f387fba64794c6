import ts from 'typescript-6';
import { areAssignable } from './oracle.mjs';

/** The value with `{}` in place of each part that the mapper refuses and that passes the test. */
function replacing(test) {
  return (it) => {
    const root = { '': JSON.parse(it.text) };
    for (const { pointer } of it.result.errors ?? []) {
      const keys = pointer.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
      const container = keys.slice(0, -1).reduce((value, key) => value?.[key], root);
      if (container && test(container[keys.at(-1)], keys, it)) container[keys.at(-1)] = {};
    }
    return JSON.stringify(root['']);
  };
}

/**
 * The known reasons for the mapper and the compiler to differ. Each takes its cause out of a value, and explains the
 * difference only if both then accept what is left.
 */
const REASONS = {
  'the compiler lets an array pass for an object whose members may be anything, or are all optional': replacing(
    Array.isArray,
  ),
  'the compiler lets a string pass for an intersection whose members are all optional': replacing(
    (value, keys, { type }) => typeof value === 'string' && keys.length === 1 && type.isIntersection(),
  ),
  'the compiler stops checking after a few levels of recursion': replacing((_, keys) => keys.length > 5),
  'the compiler refuses an object that has unknown properties and none of its optional ones': (it) =>
    it.result.ok && JSON.stringify(it.result.value),
};

/** The reason for each difference, or `undefined` where none is known. */
export function explain(project, differences) {
  const reasons = differences.map(({ type, result }) =>
    type.flags & ts.TypeFlags.EnumLike && result.ok && typeof result.value === 'string'
      ? 'the compiler takes no string for an enum, not even its own values'
      : undefined,
  );
  for (const [reason, without] of Object.entries(REASONS)) {
    const repaired = differences.map((it) => ({ ...it, text: without(it) || it.text }));
    areAssignable(project, repaired).forEach((isAssignable, index) => {
      const { text, judge } = repaired[index];
      if (isAssignable && judge(text).ok) reasons[index] ??= reason;
    });
  }
  return reasons;
}
