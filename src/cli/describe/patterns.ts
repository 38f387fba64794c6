import type ts from 'typescript';
import type { Project } from '../project/project.js';

const ANY = '[\\s\\S]';

/** The names that a number index signature covers: those that a number prints as. */
export const NUMBER_NAME = '^(?:0|-?(?:[1-9]\\d*(?:\\.\\d*[1-9])?|0\\.\\d*[1-9])(?:e[+-][1-9]\\d*)?)$';

/** What `Uppercase<string>` and its kin hold: text that the change of case would leave as it is. */
const UNCHANGED_BY: Readonly<Record<string, string>> = {
  Uppercase: '\\P{CWU}*',
  Lowercase: '\\P{CWL}*',
  Capitalize: `(?!\\p{CWU})${ANY}*`,
  Uncapitalize: `(?!\\p{CWL})${ANY}*`,
};

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** A number, without the sign or fraction that `stop` would be taken from. */
function numberBefore(stop: string): string {
  const sign = stop === '-' ? '\\+?' : stop === '+' ? '-?' : '[+-]?';
  return `${sign}${stop === '.' ? '\\d+' : '(?:\\d+(?:\\.\\d*)?|\\.\\d+)'}(?:[eE]${sign}\\d+)?`;
}

/**
 * The pattern for one placeholder. `stop` is the text between it and the next one, if there is a next. As for the
 * compiler, a placeholder ends where that text first occurs, or after one character if the text is empty. This also
 * keeps a long string from being tried in many ways.
 */
function placeholderOf(project: Project, type: ts.Type, stop: string | undefined): string | undefined {
  const { TypeFlags } = project.ts;
  if (type.isIntersection()) return type.types.map((part) => placeholderOf(project, part, stop)).find(Boolean);
  if (type.flags & TypeFlags.Number) return stop === '' ? '\\d' : numberBefore(stop ?? '');
  if (type.flags & TypeFlags.BigInt) return stop === '' ? '\\d' : '-?(?:0|[1-9]\\d*)';
  const cased = caseRuleOf(project, type);
  if (!cased && !(type.flags & (TypeFlags.String | TypeFlags.Any))) return undefined;
  if (stop === undefined) return cased ?? `${ANY}*`;
  const [, start = '', character = ANY] = /^(\(\?!.*?\))?(.*)\*$/.exec(cased ?? '') ?? [];
  if (stop === '') return start + character;
  if (character === ANY && stop.length === 1) return `${start}[^${escaped(stop)}]*`;
  return `${start}(?:(?!${escaped(stop)})${character})*`;
}

function caseRuleOf({ ts }: Project, type: ts.Type): string | undefined {
  if (!(type.flags & ts.TypeFlags.StringMapping)) return undefined;
  const { symbol, type: operand } = type as ts.StringMappingType;
  return operand.flags & (ts.TypeFlags.String | ts.TypeFlags.Any) ? UNCHANGED_BY[symbol.name] : undefined;
}

/** The regular expression for a template literal type or a change of case, unless it holds a type parameter. */
export function patternOf(project: Project, type: ts.Type): string | undefined {
  const cased = caseRuleOf(project, type);
  if (cased) return `^${cased}$`;
  if (!(type.flags & project.ts.TypeFlags.TemplateLiteral)) return undefined;
  const { texts, types } = type as ts.TemplateLiteralType;
  const holes = types.map((hole, index) =>
    placeholderOf(project, hole, index < types.length - 1 ? texts[index + 1] : undefined),
  );
  if (holes.includes(undefined)) return undefined;
  const pattern = `^${texts.map((text, index) => escaped(text) + (holes[index] ?? '')).join('')}$`;
  return pattern.replace(/\[\\s\\S\]\*\$$/, '').replace(/^\^\[\\s\\S\]\*/, '');
}
