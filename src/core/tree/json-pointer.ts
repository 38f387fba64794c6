import { JsonError, quote } from '../errors/index.js';

/** The unescaped steps of an RFC 6901 JSON Pointer; none for the empty one. Throws if it is malformed. */
export function parsePointer(pointer: string): string[] {
  if (typeof pointer !== 'string' || /^[^/]|~(?![01])/.test(pointer)) {
    throw new JsonError(`${quote(String(pointer))} is not a JSON Pointer`, {
      code: 'invalid_pointer',
      remedy: 'Start each step with "/", and in a name write "~" as "~0" and "/" as "~1".',
    });
  }
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** The array index that a step of a pointer spells, or -1 if it spells none, as `-` and `01` do not. */
export const arrayIndexOf = (step: string): number => (/^(?:0|[1-9]\d*)$/.test(step) ? Number(step) : -1);
