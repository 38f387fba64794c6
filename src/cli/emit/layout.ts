import type { Constant } from '../describe/tokens.js';

/** Source text, or a bracketed list that goes on one line if it fits and otherwise has a line for each item. */
export type Code = string | Group;

interface Group {
  readonly open: string;
  readonly items: readonly Code[];
  readonly close: string;
  /** Whether the last item may stay on the line of the others and break only within itself. */
  readonly hugsLast?: boolean;
}

const WIDTH = 120;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export const isIdentifier = (name: string): boolean => IDENTIFIER.test(name);

/** A string literal. Whatever the text holds, it stays text, on one line and with nothing invisible. */
export function quoted(text: string): string {
  const body = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (match) => (match === "'" ? "\\'" : match === '\\"' ? '"' : match))
    .replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);
  return `'${body}'`;
}

export const spelled = (value: Constant): string =>
  typeof value === 'string' ? quoted(value) : typeof value === 'bigint' ? `${value}n` : String(value);

/** A name in an object literal, where a bare `__proto__` would set the prototype. */
export const keyOf = (name: string): string =>
  name === '__proto__' ? `[${quoted(name)}]` : isIdentifier(name) ? name : quoted(name);

export const prefixed = (prefix: string, code: Code): Code =>
  typeof code === 'string' ? prefix + code : { ...code, open: prefix + code.open };

export const suffixed = (code: Code, suffix: string): Code =>
  typeof code === 'string' ? code + suffix : { ...code, close: code.close + suffix };

const endsInObject = (code: Code | undefined): boolean =>
  typeof code === 'object' && (code.open.endsWith('{') || !!code.hugsLast);

export const called = (callee: string, items: readonly Code[]): Code => ({
  open: `${callee}(`,
  items,
  close: ')',
  hugsLast:
    typeof items.at(-1) === 'object' && (items.length === 1 || endsInObject(items.at(-1)) || callee.endsWith('.named')),
});

export const arrayLiteral = (items: readonly Code[]): Code => ({
  open: '[',
  items,
  close: ']',
  hugsLast: items.length === 1 && endsInObject(items[0]),
});

export const objectLiteral = (items: readonly Code[]): Code => ({ open: '{', items, close: '}' });

/** Code on one line. */
export function flat(code: Code): string {
  if (typeof code === 'string') return code;
  const padding = code.open.endsWith('{') && code.items.length > 0 ? ' ' : '';
  return code.open + padding + code.items.map(flat).join(', ') + padding + code.close;
}

/** The lines of some code, at this indentation. */
export function layOut(code: Code, indent = ''): string {
  const line = indent + flat(code);
  if (typeof code === 'string' || line.length <= WIDTH || code.items.length === 0) return line;
  const { open, items, close, hugsLast } = code;
  if (hugsLast) {
    const lead =
      open +
      items
        .slice(0, -1)
        .map((item) => `${flat(item)}, `)
        .join('');
    const last = items.at(-1) as Group;
    if (indent.length + lead.length + last.open.length <= WIDTH)
      return layOut(suffixed(prefixed(lead, last), close), indent);
  }
  return [indent + open, ...items.map((item) => layOut(suffixed(item, ','), `${indent}  `)), indent + close].join('\n');
}
