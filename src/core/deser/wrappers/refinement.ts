import type { Refinement } from '../../../../annotations/index.js';
import { InvalidDefinitionError, InvalidFormatError, quote } from '../../errors/index.js';
import { patternOf } from '../../introspect/resolve-token.js';
import {
  describeType,
  isSequence,
  isSubclass,
  isUntyped,
  type ResolvedType,
  underlyingOf,
} from '../../introspect/resolved-type.js';
import { ROOT_SITE } from '../../introspect/site.js';
import { alternativesOf, hasChecks } from '../../introspect/type-queries.js';
import type { JsonParser } from '../../stream/json-parser.js';
import type { JsonShape } from '../../stream/token.js';
import { isSet } from '../../values/kinds.js';
import type { DeserializationContext } from '../context.js';
import { JsonDeserializer } from '../deserializer.js';
import { shapeRead } from '../values/shaped.js';

/** A check that a value fails. */
interface Violation {
  readonly code: string;
  readonly problem: string;
}

function lengthOf(value: unknown): number | undefined {
  if (typeof value === 'string') return value.length - (value.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
  return Array.isArray(value) ? value.length : isSet(value) ? value.size : undefined;
}

/** Each check applies only to the kinds of value that it has a meaning for, as in JSON Schema. */
function violationsOf(value: unknown, refinement: Refinement, pattern: RegExp | undefined): Violation[] {
  const { minimum, maximum, minLength, maxLength } = refinement;
  const violations: Violation[] = [];
  const fail = (code: string, expected: string, found: unknown): unknown =>
    violations.push({ code, problem: `Expected ${expected} but found ${String(found)}` });
  if (typeof value === 'number' || typeof value === 'bigint') {
    if (minimum !== undefined && !(value >= minimum)) fail('minimum', `at least ${minimum}`, value);
    if (maximum !== undefined && !(value <= maximum)) fail('maximum', `at most ${maximum}`, value);
  }
  const length = (minLength ?? maxLength) === undefined ? undefined : lengthOf(value);
  if (length! < minLength!) fail('min_length', `a length of at least ${minLength}`, length);
  if (length! > maxLength!) fail('max_length', `a length of at most ${maxLength}`, length);
  // A string that is too long is not searched, so that `maxLength` bounds the time that a pattern takes.
  else if (typeof value === 'string' && pattern && !pattern.test(value))
    fail('pattern', `a string that matches ${pattern.source}`, quote(value));
  return violations;
}

/** Reads with `inner`, and reports each check that the value fails. */
class RefinedDeserializer extends JsonDeserializer {
  private readonly pattern: RegExp | undefined;

  constructor(
    readonly inner: JsonDeserializer,
    private readonly refinement: Refinement,
  ) {
    super();
    this.pattern = refinement.pattern === undefined ? undefined : patternOf(refinement.pattern);
    this.getNullValue = inner.getNullValue?.bind(inner);
    this.getEmptyValue = inner.getEmptyValue?.bind(inner);
    this.getAbsentValue = inner.getAbsentValue?.bind(inner);
  }

  get shape(): JsonShape | undefined {
    return shapeRead(this.inner);
  }

  get candidateDeserializers(): readonly JsonDeserializer[] {
    return [this.inner];
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    return this.checked(this.inner.deserialize(parser, context), context);
  }

  override update(parser: JsonParser, context: DeserializationContext, target: unknown): unknown {
    const { inner } = this;
    return this.checked(
      inner.update ? inner.update(parser, context, target) : inner.deserialize(parser, context),
      context,
    );
  }

  private checked(read: unknown, context: DeserializationContext): unknown {
    return context.mapValue(read, (value) => {
      const violations = violationsOf(value, this.refinement, this.pattern);
      for (const { code, problem } of violations) context.report(context.error(InvalidFormatError, problem, { code }));
      return violations.length === 0 ? value : undefined;
    });
  }
}

const CHECKS = ['minimum', 'maximum', 'minLength', 'maxLength', 'pattern'] as const;

/** Whether a check may have a meaning for some values of a type. */
function canApply(check: (typeof CHECKS)[number], type: ResolvedType): boolean {
  const { kind, raw, values } = type;
  if (isUntyped(type) || values || kind === 'custom' || kind === 'union') return true;
  if (check === 'minimum' || check === 'maximum') return kind === 'int' || raw === Number || raw === BigInt;
  const isList = isSequence(type) || isSubclass(raw, Array) || isSubclass(raw, Set);
  return raw === String || (isList && check !== 'pattern');
}

/**
 * The deserializer for a refined type. A description alone costs nothing when reading. Throws for a check that no value
 * of the type would be put to.
 */
export function refinedDeserializer(inner: JsonDeserializer, type: ResolvedType): JsonDeserializer {
  const refinement = type.refinement!;
  if (!hasChecks(refinement)) return inner;
  const alternatives = alternativesOf(underlyingOf(type), ROOT_SITE, () => false).map((it) => underlyingOf(it.type));
  const idle = CHECKS.find(
    (check) => refinement[check] !== undefined && !alternatives.some((it) => canApply(check, it)),
  );
  if (idle) {
    throw new InvalidDefinitionError(`Types.refine cannot check the ${idle} of ${describeType(type)}`, {
      remedy:
        'It checks numbers, bigints, strings, arrays and sets. A value class can check its text in its parse function.',
    });
  }
  return new RefinedDeserializer(inner, refinement);
}
