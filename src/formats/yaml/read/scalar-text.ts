// The text that a scalar's spelling stands for. The library's own functions for this take up to a hundred bytes for each
// character of a long scalar.

import { quote } from '../../../core/errors/index.js';
import type { Schema } from './schemas.js';
import { countBreaks, notYaml, YamlFault } from './source.js';
import { TextBuilder } from './text-builder.js';
import type { Token } from './tokens.js';

// prettier-ignore
const ESCAPES: Partial<Record<string, string>> = {
  0: '\0', a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r', e: '\x1b',
  N: '\x85', _: '\xa0', L: '\u2028', P: '\u2029', ' ': ' ', '\t': '\t', '"': '"', '/': '/', '\\': '\\',
};

const IN_PLAIN = /[ \t\r\n]+/g;
const IN_SINGLE_QUOTES = /[ \t\r\n]+|''?/g;
const IN_DOUBLE_QUOTES = /[ \t\r\n]+|\\(?:\r?\n[ \t\r\n]*|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^]?)/g;

/** White space within a line stays. One line break is a space, and each further one is itself. */
function fold(space: string): string {
  const breaks = countBreaks(space);
  return breaks === 0 ? space : '\n'.repeat(breaks - 1) || ' ';
}

function unescape(escape: string, offset: number): string {
  if (escape.includes('\n')) return '\n'.repeat(countBreaks(escape) - 1);
  const code = parseInt(escape.slice(2), 16);
  const text = code <= 0x10ffff ? String.fromCodePoint(code) : ESCAPES[escape.slice(1)];
  if (text !== undefined) return text;
  throw notYaml(`${escape} is not an escape`, offset, 'Double the backslash, or use single quotes.');
}

/** Replaces the line breaks, escapes and doubled quotes that `special` finds in text that starts at `offset`. */
function decode(text: string, offset: number, special: RegExp): string {
  if (!/[\n\\']/.test(text)) return text;
  const result = new TextBuilder();
  let end = (special.lastIndex = 0);
  for (let match; (match = special.exec(text)); end = special.lastIndex) {
    const [found] = match;
    if (found === "'") throw notYaml('A quote is not closed', offset - 1);
    result.add(text.slice(end, match.index));
    result.add(found === "''" ? "'" : found.startsWith('\\') ? unescape(found, offset + match.index) : fold(found));
  }
  result.add(text.slice(end));
  return result.toString();
}

function plainText({ source, offset, indent }: Token): string {
  if (source.startsWith('\u00A0') && indent !== undefined)
    throw new YamlFault('A no-break space cannot indent a line', offset, 'Indent with spaces.');
  if (source.startsWith('```'))
    throw notYaml('It has a code fence of Markdown', offset, 'Remove the lines of backticks.');
  if (source.startsWith('\uFEFF')) {
    const remedy = 'If files were joined here, put a line of --- between them.';
    throw new YamlFault('A byte order mark stands inside a document', offset, remedy);
  }
  if (/^[,%|>@`]/.test(source)) throw notYaml(`A scalar that starts with ${source[0]} needs quotes`, offset);
  return source.includes('\n') ? decode(source, offset, IN_PLAIN) : source;
}

function quotedText({ source, offset }: Token): string {
  if (source.length < 2 || !source.endsWith(source[0])) {
    const remedy = 'If it goes on in the next line, indent that line.';
    throw notYaml('A quote is not closed', offset, remedy);
  }
  return decode(source.slice(1, -1), offset + 1, source.startsWith('"') ? IN_DOUBLE_QUOTES : IN_SINGLE_QUOTES);
}

function blockText({ source: header, offset, body }: Token, parentIndent: number): string {
  if (!/^[|>](?:[1-9][-+]?|[-+][1-9]?)?$/.test(header))
    throw notYaml(`${quote(header)} is not the header of a block scalar`, offset);
  const { source, offset: bodyOffset } = body!;
  const stated = /\d/.exec(header)?.[0];
  const result = new TextBuilder();
  let indent = stated ? Math.max(parentIndent, 0) + Number(stated) : undefined;
  let leastIndent = parentIndent + 1;
  let breaks = 0;
  let mayFold = false;
  for (let at = 0, end; at < source.length; at = end + 1) {
    end = source.indexOf('\n', at);
    if (end < 0) end = source.length;
    const line = source.slice(at, source[end - 1] === '\r' ? end - 1 : end);
    const spaces = /^ */.exec(line)![0].length;
    if (spaces === line.length && spaces <= (indent ?? Infinity)) {
      leastIndent = Math.max(leastIndent, spaces);
      if (end < source.length || breaks === 0) breaks++;
      continue;
    }
    if (spaces < (indent ?? leastIndent))
      throw notYaml('A line of a block scalar is indented too little', bodyOffset + at + spaces);
    const text = line.slice((indent ??= spaces));
    const isFoldable = header.startsWith('>') && !/^[ \t]/.test(text);
    result.add(mayFold && isFoldable ? '\n'.repeat(breaks - 1) || ' ' : '\n'.repeat(breaks));
    result.add(text);
    mayFold = isFoldable;
    breaks = 1;
  }
  if (header.includes('+')) result.add('\n'.repeat(breaks));
  else if (!header.includes('-') && result.length > 0) result.add('\n');
  return result.toString();
}

/** The text of a scalar in any style. `parentIndent` is the column of the collection that it is in, or -1. */
export function textOf(token: Token, parentIndent: number, schema: Schema): string {
  if (schema.hasUnicodeBreak((token.body ?? token).source)) {
    const problem = 'The scalar has U+0085, U+2028 or U+2029, which is a line break to some YAML readers';
    throw new YamlFault(problem, token.offset, 'Write it as \\N, \\L or \\P in double quotes.');
  }
  if (token.body) return blockText(token, parentIndent);
  return token.type === 'scalar' ? plainText(token) : quotedText(token);
}
