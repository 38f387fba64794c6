/** A piece of generated source. Text gets into one only as a quoted literal, and anything else only by reference. */
export class Code {
  constructor(
    readonly source: string,
    /** The objects and functions that the source names. */
    readonly references: readonly object[],
  ) {}
}

const names = new WeakMap<object, string>();
let nameCount = 0;

function nameOf(reference: object): string {
  if (!names.has(reference)) names.set(reference, `$${nameCount++}`);
  return names.get(reference)!;
}

/** Source with values put in: code as it is, strings and numbers as literals, and objects and functions as references. */
export function js(texts: TemplateStringsArray, ...values: (Code | string | number | boolean | object)[]): Code {
  let source = texts[0];
  let references: readonly object[] = [];
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value instanceof Code) {
      source += value.source;
      if (value.references.length > 0) references = references.concat(value.references);
    } else if (typeof value === 'object' || typeof value === 'function') {
      source += nameOf(value);
      references = references.concat([value]);
    } else source += JSON.stringify(value);
    source += texts[index + 1];
  }
  return new Code(source, references);
}

export const NOTHING = js``;

export const join = (pieces: readonly Code[], separator = js`\n`): Code =>
  new Code(
    pieces.map(({ source }) => source).join(separator.source),
    pieces.flatMap(({ references }) => references),
  );

/** A numbered local variable. */
export const local = (stem: Code, index: number): Code => js`${stem}${index}`;

/** Evaluates a function expression. Each reference becomes a constant of its closure, which the optimizer can inline. `name` is for stack traces. */
export function evaluate<F>(code: Code, name: string): F {
  const references = [...new Set(code.references)];
  const constants = references.map((reference, index) => `const ${nameOf(reference)} = references[${index}];`).join('');
  const factory = new Function('references', `'use strict';${constants}return (${code.source})`) as (
    references: object[],
  ) => F;
  return Object.defineProperty(factory(references), 'name', { value: name });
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
