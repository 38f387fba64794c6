import type { Class } from '../../../../annotations/types.js';
import { evaluate, join, js } from '../../../core/compile/code.js';
import type { ClassRules, Transformer, TypeRule } from '../rules/rules.js';

export type Properties = Record<string, unknown>;

/** How one key of a source becomes one key of a target. */
export interface Step {
  readonly from: string;
  readonly to: string;
  /** Its name in the class. */
  readonly member: string;
  readonly rules: ClassRules;
  readonly typeRule: TypeRule | undefined;
  readonly implicitType: Class | undefined;
  readonly transformer: Transformer | undefined;
  /** Whether a function that the target has under this key is left in place. */
  readonly sparesFunctions: boolean;
  /** Whether a string, number, boolean or null is carried over as it is. */
  readonly keepsScalars: boolean;
}

/** What a member maps to when nothing is to be assigned. */
export const OMITTED = {};

/** Maps the values that need more than to be carried over. */
export interface MemberMapper {
  member(step: Step, found: unknown, source: Properties, target: Properties): unknown;
}

/** Takes some steps from a source to a target. */
export type Fill = (source: Properties, target: Properties, mapper: MemberMapper) => void;

export const isScalar = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || value === null;

/** Takes one step, given what the source has for it. */
export function takeStep(
  step: Step,
  found: unknown,
  source: Properties,
  target: Properties,
  mapper: MemberMapper,
): void {
  if (step.sparesFunctions && typeof target[step.to] === 'function') return;
  const value = step.keepsScalars && isScalar(found) ? found : mapper.member(step, found, source, target);
  if (value !== OMITTED) target[step.to] = value;
}

export const interpretFill =
  (steps: readonly Step[]): Fill =>
  (source, target, mapper) => {
    for (const step of steps) takeStep(step, source[step.from], source, target, mapper);
  };

/** Does what `interpretFill` does, with a load and a store of its own for each key. */
export function compileFill(steps: readonly Step[]): Fill {
  const statements = steps.map((step) => {
    const mapped = js`(value = mapper.member(${step}, value, source, target)) !== ${OMITTED}`;
    const isWanted = step.sparesFunctions ? js`typeof target[${step.to}] !== 'function'` : js`true`;
    return js`value = source[${step.from}];
      if (${isWanted} && (${step.keepsScalars ? js`${isScalar}(value) || ${mapped}` : mapped})) target[${step.to}] = value;`;
  });
  return evaluate<Fill>(js`function (source, target, mapper) { let value; ${join(statements)} }`, 'fill');
}
