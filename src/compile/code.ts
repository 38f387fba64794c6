/** A piece of generated source. Text gets into one only as a quoted literal, and anything else only by reference. */
export class Code {
  constructor(readonly parts: readonly (string | Reference)[]) {}
}

/** A value that the generated function is handed as an argument. */
class Reference {
  constructor(readonly value: unknown) {}
}

function partsOf(value: unknown): readonly (string | Reference)[] {
  if (value instanceof Code) return value.parts;
  if (typeof value === 'number' || typeof value === 'boolean') return [String(value)];
  return typeof value === 'string' ? [JSON.stringify(value)] : [new Reference(value)];
}

/** Source with values put in: code as it is, strings and numbers as literals, and objects and functions as references. */
export function js(source: TemplateStringsArray, ...values: unknown[]): Code {
  return new Code(source.flatMap((text, index) => (index < values.length ? [text, ...partsOf(values[index])] : text)));
}

export const NOTHING = js``;

export const join = (pieces: readonly Code[], separator = js`\n`): Code =>
  new Code(pieces.flatMap((piece, index) => (index > 0 ? [...separator.parts, ...piece.parts] : piece.parts)));

/** A numbered local variable. */
export const local = (stem: Code, index: number): Code => js`${stem}${index}`;

/** Evaluates a function expression. Each reference becomes a constant of its closure, which the optimizer can inline. `name` is for stack traces. */
export function evaluate<F>(code: Code, name: string): F {
  const names = new Map<unknown, string>();
  const source = code.parts.map((part) => {
    if (typeof part === 'string') return part;
    if (!names.has(part.value)) names.set(part.value, `$${names.size}`);
    return names.get(part.value);
  });
  const factory = new Function(
    'references',
    `'use strict';const[${[...names.values()].join()}]=references;return(${source.join('')})`,
  );
  return Object.defineProperty((factory as (references: unknown[]) => F)([...names.keys()]), 'name', { value: name });
}

let isAllowed: boolean | undefined;

/** Whether the host allows generated code. Asked once, and only around a probe, so that no bug is taken for a CSP. */
export function canGenerateCode(): boolean {
  try {
    return (isAllowed ??= new Function('return true')() as boolean);
  } catch {
    return (isAllowed = false);
  }
}
