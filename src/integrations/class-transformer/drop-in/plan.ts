import type { ClassTransformOptions, TransformationType } from 'class-transformer';
import type { Class } from '../../../../annotations/types.js';
import { canGenerateCode } from '../../../core/compile/code.js';
import type { ClassModel } from '../../../core/introspect/classes/class-model.js';
import { descriptorOf } from '../../../core/introspect/source/prototypes.js';
import { compileFill, type Fill, interpretFill, type Step } from './fill.js';
import { ClassRules, hasExcludedPrefix, TO_INSTANCE, TO_PLAIN } from '../rules/rules.js';

// Keys come from the input, so all that is kept for them is bounded.
const MOST_LAYOUTS = 24;
const MOST_KEYS = 512;
const LONGEST_KEY = 256;
const USES_BEFORE_COMPILING = 16;

const NO_KEYS: readonly string[] = [];

/** The steps for sources that have exactly these keys. */
interface Layout {
  readonly keys: readonly string[];
  readonly steps: readonly Step[];
  fill: Fill;
  uses: number;
}

function areSame(these: readonly string[], those: readonly string[]): boolean {
  if (these.length !== those.length) return false;
  for (let index = 0; index < these.length; index++) if (these[index] !== those[index]) return false;
  return true;
}

/** Whether the class has a method or a getter without a setter by this name. */
function isUnassignable(type: Class, member: string): boolean {
  const descriptor = descriptorOf(type, member);
  return !!descriptor && !descriptor.set;
}

/** How the objects of one class are mapped in one direction, with every question about decorators answered once. */
export class ClassPlan {
  readonly rules: ClassRules;
  /** Whether the class carries Jacquard's decorators, which makes it the mapper's to read and write. */
  readonly isAdopted: boolean;
  private readonly exposedKeys: readonly string[];
  private readonly steps = new Map<string, Step | undefined>();
  private readonly layouts: Layout[] = [];

  constructor(
    readonly type: Class,
    model: ClassModel,
    private readonly direction: TransformationType,
    private readonly options: ClassTransformOptions,
  ) {
    const rules = (this.rules = new ClassRules(type, options));
    this.isAdopted = model.annotated.isAnnotated;
    this.exposedKeys = rules
      .exposed(direction)
      .map((member) => (direction === TO_INSTANCE ? (rules.nameOf(member) ?? member) : member));
  }

  /** The source's own keys, as far as they matter. */
  keysOf(source: object): readonly string[] {
    return this.rules.exposesAll ? Object.keys(source) : NO_KEYS;
  }

  /** What fills a target from this source. It is generated code once the same keys have come often enough. */
  fillFor(source: object): Fill {
    const keys = this.keysOf(source);
    const layout = this.layoutFor(keys);
    if (!layout) return interpretFill(this.resolve(keys));
    if (layout.uses <= USES_BEFORE_COMPILING && layout.uses++ === USES_BEFORE_COMPILING && canGenerateCode())
      layout.fill = compileFill(layout.steps);
    return layout.fill;
  }

  /** The steps for a source with these own keys: theirs in order, then those of the other exposed members. */
  stepsFor(keys: readonly string[]): readonly Step[] {
    return this.layoutFor(keys)?.steps ?? this.resolve(keys);
  }

  private layoutFor(keys: readonly string[]): Layout | undefined {
    const { layouts } = this;
    for (const layout of layouts) if (areSame(layout.keys, keys)) return layout;
    if (layouts.length >= MOST_LAYOUTS || keys.length > MOST_KEYS || keys.some((key) => key.length > LONGEST_KEY))
      return undefined;
    const steps = this.resolve(keys);
    layouts.push({ keys, steps, fill: interpretFill(steps), uses: 0 });
    return layouts.at(-1);
  }

  private resolve(keys: readonly string[]): Step[] {
    const steps: Step[] = [];
    for (const key of this.exposedKeys.length > 0 ? new Set([...keys, ...this.exposedKeys]) : keys) {
      const step = this.stepFor(key);
      if (step) steps.push(step);
    }
    return steps;
  }

  private stepFor(key: string): Step | undefined {
    const { steps } = this;
    const known = steps.get(key);
    if (known || steps.has(key)) return known;
    const step = this.newStep(key);
    if (steps.size >= MOST_KEYS) steps.clear();
    if (key.length <= LONGEST_KEY) steps.set(key, step);
    return step;
  }

  private newStep(from: string): Step | undefined {
    const { rules, direction, options } = this;
    const member = direction === TO_INSTANCE ? rules.memberOf(from) : from;
    const to = direction === TO_PLAIN ? (rules.nameOf(member) ?? member) : member;
    if (from === '__proto__' || from === 'constructor' || to === '__proto__') return undefined;
    if (hasExcludedPrefix(from, options) || rules.hides(member, direction)) return undefined;
    if (direction !== TO_PLAIN && isUnassignable(this.type, member)) return undefined;
    const typeRule = rules.typeRuleOf(member);
    const transformer = rules.transformerOf(member, direction);
    const isImplicit = direction === TO_INSTANCE && options.enableImplicitConversion && !options.targetMaps;
    const implicitType = isImplicit ? rules.designTypeOf(member) : undefined;
    return {
      from,
      to,
      member,
      rules,
      typeRule,
      implicitType,
      transformer,
      sparesFunctions: direction !== TO_PLAIN,
      keepsScalars: !typeRule && !implicitType && !transformer && !options.targetMaps,
    };
  }
}
