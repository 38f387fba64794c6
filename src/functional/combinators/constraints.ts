import { InvalidDefinitionError, JsonMappingError, MismatchedInputError } from '../../core/errors/index.js';
import type { JsonSchema } from '../../core/introspect/self-description.js';
import { isDate, isMap, isSet } from '../../core/values/kinds.js';
import { compare } from '../compare.js';
import { FAILED } from '../decoder.js';
import { definitionOf, type Sides, sidesOf } from '../sides.js';

/** One thing that a value must satisfy. */
export interface Constraint {
  readonly code: string;
  readonly message: string;
  /** The same in JSON Schema, as far as it can be said there. */
  readonly keywords: JsonSchema;
  test(value: unknown): boolean;
}

/** Which end of a range a bound is. */
export type End = 'min' | 'max';

const AT = { min: 'at least', max: 'at most' };
const isWithin = (end: End, order: number): boolean => (end === 'min' ? order >= 0 : order <= 0);

/** A least or greatest number or date. */
export function bounded(end: End, bound: unknown, { mirrors }: Sides): Constraint {
  if (compare(bound, bound) !== 0) throw new InvalidDefinitionError(`${end} needs a finite number or a valid date`);
  const isMoment = isDate(bound);
  const isNumeric = mirrors === 'number' || mirrors === 'decimal';
  if (mirrors && (isMoment || !isNumeric)) {
    throw new InvalidDefinitionError(`This bound does not apply to a JSON ${mirrors}`, {
      remedy: isNumeric ? 'Give a number.' : `Use ${end}Length.`,
    });
  }
  const code = `${end}imum`;
  return {
    code,
    message: isMoment
      ? `Must not be ${end === 'min' ? 'before' : 'after'} ${(bound as Date).toISOString()}`
      : `Must be ${AT[end]} ${String(bound)}`,
    keywords: isNumeric && isFinite(Number(bound)) ? { [code]: Number(bound) } : {},
    test: (value) => isWithin(end, compare(value, bound)),
  };
}

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

/** A string is measured in code points, as JSON Schema does. */
function lengthOf(value: unknown): number {
  if (typeof value === 'string') return value.replace(SURROGATE_PAIR, '_').length;
  if (Array.isArray(value)) return value.length;
  if (isSet(value) || isMap(value)) return (value as Set<unknown>).size;
  return Object.values(value as object).filter((entry) => entry !== undefined).length;
}

const LENGTH_KEYWORDS: Record<string, string | undefined> = { string: 'Length', array: 'Items', object: 'Properties' };

/** A least or greatest length. */
export function sized(end: End, length: number, { mirrors }: Sides): Constraint {
  if (!Number.isSafeInteger(length) || length < 0)
    throw new InvalidDefinitionError(`${end}Length needs a whole number that is not negative`);
  if (mirrors === 'number') throw new InvalidDefinitionError('A number has no length', { remedy: `Use ${end}.` });
  const keyword = mirrors && LENGTH_KEYWORDS[mirrors];
  return {
    code: `${end}_length`,
    message: `Must have a length of ${AT[end]} ${length}`,
    keywords: keyword ? { [end + keyword]: length } : {},
    test: (value) => isWithin(end, lengthOf(value) - length),
  };
}

/** A schema's pattern has no flags, and is compiled in Unicode mode. */
function fitsSchema({ source, flags }: RegExp): boolean {
  try {
    new RegExp(source, 'u');
    return /^[dgu]*$/.test(flags);
  } catch {
    return false;
  }
}

/** A pattern that a string must match. */
export function matching(pattern: RegExp, { mirrors }: Sides): Constraint {
  if (typeof pattern?.exec !== 'function') throw new InvalidDefinitionError('pattern needs a RegExp');
  return {
    code: 'pattern',
    message: `Must match ${String(pattern)}`,
    keywords: mirrors === 'string' && fitsSchema(pattern) ? { pattern: pattern.source } : {},
    // Unlike `test`, `search` keeps no state in a global pattern.
    test: (value) => (value as string).search(pattern) >= 0,
  };
}

/** A schema that needs all that both do. */
function narrowed(schema: JsonSchema, keywords: JsonSchema): JsonSchema {
  const result = { ...schema };
  for (const [name, value] of Object.entries(keywords)) {
    const known = result[name];
    if (known === undefined) result[name] = value;
    else if (/^(min|max)/.test(name))
      result[name] = (name.startsWith('min') ? Math.max : Math.min)(known as number, value as number);
    else result.allOf = [...((result.allOf as unknown[] | undefined) ?? []), { [name]: value }];
  }
  return result;
}

/** A codec with constraints, kept in one list so that a value is told of all that it breaks. */
interface Constrained extends Sides {
  readonly base: Sides;
  readonly constraints: readonly Constraint[];
}

/** Adds a constraint, which holds for reading and for writing. */
export function constrained(sides: Sides | Constrained, constraint: Constraint): Constrained {
  const base = 'base' in sides ? sides.base : sides;
  const constraints = 'base' in sides ? [...sides.constraints, constraint] : [constraint];
  const checking = sidesOf({
    ...definitionOf(base),
    read(parser, context): unknown {
      const value = base.decoder.read(parser, context);
      if (value === FAILED) return FAILED;
      const broken = constraints.filter(({ test }) => !test(value));
      for (const { message, code } of broken) context.report(new MismatchedInputError(message, { code }));
      return broken.length > 0 ? FAILED : value;
    },
    write(value, generator, context): void {
      // Writing comes first because it checks the type, which the tests rely on.
      base.encoder.write(value, generator, context);
      const broken = constraints.find(({ test }) => !test(value));
      if (broken) throw new JsonMappingError(broken.message, { code: broken.code });
    },
    schema: (schemaOf) => constraints.map(({ keywords }) => keywords).reduce(narrowed, schemaOf(base)),
  });
  return { ...checking, base, constraints };
}
