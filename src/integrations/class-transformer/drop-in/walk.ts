import type { ClassTransformOptions, TransformationType } from 'class-transformer';
import type { Class } from '../../../../annotations/types.js';
import type { PathSegment } from '../../../core/errors/index.js';
import { isPlainObject } from '../../../core/values/kinds.js';
import { setOwn } from '../../../core/values/plain-objects.js';
import { collect, natureOf } from '../rules/kinds.js';
import {
  type Declared,
  declaredAs,
  declaredBy,
  declaredWithin,
  transformRead,
  treatmentOf,
  UNTYPED,
} from '../rules/member.js';
import {
  type Discriminator,
  hasExcludedPrefix,
  subtypeNamedBy,
  tagFor,
  TO_COPY,
  TO_INSTANCE,
  TO_PLAIN,
} from '../rules/rules.js';
import { conversionTo, NodeBuffer, UNCONVERTED } from '../rules/scalars.js';
import { type Call, mapAdopted } from './adopted.js';
import { isScalar, type MemberMapper, OMITTED, type Properties, type Step, takeStep } from './fill.js';
import type { ClassPlan } from './plan.js';
import { Scheme } from './scheme.js';
import { Trail } from './trail.js';

/** A discriminator's property as the source is taken to have it, so that the source need not be changed. */
interface Tag {
  readonly key: string;
  /** `undefined` removes it. */
  readonly name: string | undefined;
}

const isObject = (value: unknown): value is Properties => typeof value === 'object' && value !== null;

/** Coordinates and matrices are many short arrays, which cost more to visit than to copy. */
function isRowOfNumbers(value: unknown): value is number[] {
  if (!Array.isArray(value) || value.constructor !== Array) return false;
  for (let index = 0; index < value.length; index++) if (typeof value[index] !== 'number') return false;
  return true;
}

/** One call of a drop-in function: it visits a value, and builds the result by the plans of the classes that it meets. */
export class Walk implements MemberMapper, Call {
  readonly trail = new Trail();
  private readonly scheme: Scheme;

  constructor(
    readonly direction: TransformationType,
    readonly options: ClassTransformOptions,
    /** Whether the result goes into objects that exist already. */
    private readonly updates = false,
  ) {
    this.scheme = Scheme.of(options);
  }

  /** Maps a whole value as this class, or each element if it is an array. */
  run(value: unknown, type?: Class, existing?: unknown): unknown {
    return this.child(undefined, value, declaredAs(type), existing);
  }

  member(step: Step, found: unknown, source: Properties, target: Properties): unknown {
    const { direction, options } = this;
    const { transformer } = step;
    const given = typeof found === 'function' && direction !== TO_INSTANCE ? (found.call(source) as unknown) : found;
    let declared = this.declaredFor(step, source, target);
    const existing = this.updates ? target[step.to] : undefined;
    let value: unknown;
    if (this.isCircular(given)) {
      if (direction !== TO_COPY) return OMITTED;
      value = transformer ? transformer(given, source, options) : given;
    } else if (direction === TO_PLAIN) {
      value = transformer ? transformer(found, source, options) : found;
      if (value === found) value = given;
      else if (declared.discriminator && isPlainObject(value)) declared = UNTYPED;
      value = this.child(step.from, value, declared, existing);
    } else if (given === undefined && options.exposeDefaultValues) {
      value = target[step.to];
    } else {
      value = this.child(step.from, given, declared, existing);
      if (direction === TO_INSTANCE && Array.isArray(value)) value = collect(value, step.typeRule?.reflected);
      if (transformer) value = transformRead(transformer, value, declared, source, options);
    }
    return value === undefined && !options.exposeUnsetFields ? OMITTED : value;
  }

  private declaredFor(
    { typeRule, implicitType, member, rules }: Step,
    source: Properties,
    target: Properties,
  ): Declared {
    if (typeRule) return declaredBy(typeRule, { newObject: target, object: source, property: member });
    return declaredAs(this.options.targetMaps ? rules.mappedTypeOf(member, this.options) : implicitType);
  }

  private isCircular(value: unknown): boolean {
    return !!this.options.enableCircularCheck && this.trail.includes(value);
  }

  private child(key: PathSegment | undefined, value: unknown, declared: Declared, existing: unknown): unknown {
    if (value === null || value === undefined) return value;
    if (typeof value !== 'object') {
      const converted = treatmentOf('scalar', declared) === 'convert' ? conversionTo(declared.type)!(value) : value;
      return converted === UNCONVERTED ? value : converted;
    }
    this.trail.enter(key, value);
    const result = Array.isArray(value)
      ? this.elements(value, declared, existing)
      : this.object(value as Properties, declared, isObject(existing) ? existing : undefined);
    this.trail.leave();
    return result;
  }

  private elements(source: readonly unknown[], declared: Declared, existing: unknown): unknown[] {
    const each = declaredWithin(declared);
    const converts = each.type !== undefined && conversionTo(each.type) !== undefined;
    const result = [...source];
    let hasOmissions = false;
    for (let index = 0; index < result.length; index++) {
      const element = result[index];
      if (typeof element !== 'object' && !converts) continue;
      if (!converts && isRowOfNumbers(element)) {
        result[index] = element.slice();
      } else if (!this.isCircular(element)) {
        result[index] = this.child(index, element, each, isObject(existing) ? existing[index] : undefined);
      } else if (this.direction !== TO_COPY) {
        result[index] = OMITTED;
        hasOmissions = true;
      }
    }
    return hasOmissions ? result.filter((element) => element !== OMITTED) : result;
  }

  protected object(source: Properties, declared: Declared, existing: Properties | undefined): unknown {
    const { kind, type: own } = natureOf(source);
    const treatment = treatmentOf(kind === 'set' ? 'list' : kind === 'map' ? 'map' : 'object', declared);
    if (treatment === 'elements') {
      const elements = this.elements([...(source as unknown as Set<unknown>)], declared, existing);
      return this.direction === TO_COPY ? new Set(elements) : elements;
    }
    if (treatment === 'entries') return this.entries(source, declared, existing);
    let { type } = declared;
    if (treatment === 'convert') {
      const converted = conversionTo(type)!(source);
      if (converted !== UNCONVERTED) return converted;
      type = undefined;
    }
    switch (kind) {
      case 'date':
        return new Date(source as unknown as Date);
      case 'buffer':
        return NodeBuffer!.from(source);
      case 'opaque':
        return source;
      case 'promise':
        return Promise.resolve(source).then((value) =>
          new Walk(this.direction, this.options).child(undefined, value, declared, undefined),
        );
    }
    if (treatment === 'subtype') return this.subtype(source, own, type, declared.discriminator!, existing);
    // What a subclass hides with Jacquard's decorators stays hidden where its base is declared.
    if (own && type && own !== type && this.direction !== TO_INSTANCE && this.planOf(own).isAdopted) {
      if (Object.prototype.isPrototypeOf.call(type.prototype, source)) type = own;
    }
    // An object that only inherits from an array would become a sparse one, as long as its largest key.
    type ??= (Array.isArray(own?.prototype) ? undefined : own) ?? (existing && (natureOf(existing).type ?? Object));
    return type ? this.instance(source, this.planOf(type), existing) : this.plain(source);
  }

  private subtype(
    source: Properties,
    own: Class | undefined,
    base: Class | undefined,
    discriminator: Discriminator,
    existing: Properties | undefined,
  ): unknown {
    const key = discriminator.property;
    if (own && this.direction !== TO_INSTANCE) {
      const name = this.direction === TO_PLAIN ? tagFor(own, discriminator) : undefined;
      return this.instance(source, this.planOf(own), existing, name === undefined ? undefined : { key, name });
    }
    const plan = this.planOf(subtypeNamedBy(source, discriminator) ?? base ?? own ?? Object);
    const isDropped = this.direction === TO_INSTANCE && !discriminator.isKept;
    return this.instance(source, plan, existing, isDropped ? { key, name: undefined } : undefined);
  }

  private instance(source: Properties, plan: ClassPlan, existing: Properties | undefined, tag?: Tag): unknown {
    if (plan.isAdopted) return this.adopted(source, plan.type, existing, tag);
    const target =
      existing ?? (this.direction === TO_PLAIN ? {} : new (plan.type as unknown as new () => Properties)());
    if (!tag) {
      plan.fillFor(source)(source, target, this);
      return target;
    }
    let keys = plan.keysOf(source);
    if (tag.name === undefined) keys = keys.filter((key) => key !== tag.key);
    else if (plan.rules.exposesAll && !keys.includes(tag.key)) keys = [...keys, tag.key];
    for (const step of plan.stepsFor(keys))
      takeStep(step, step.from === tag.key ? tag.name : source[step.from], source, target, this);
    return target;
  }

  private adopted(source: Properties, type: Class, existing: Properties | undefined, tag: Tag | undefined): unknown {
    const input = tag && tag.name === undefined ? { ...source, [tag.key]: undefined } : source;
    const result = mapAdopted(this.scheme.mapper, this, input, type, existing);
    if (tag?.name !== undefined && isObject(result)) result[tag.key] = tag.name;
    return result;
  }

  /** An object of no class. As in class-transformer, the call's strategy and prefixes hold for it too. */
  private plain(source: Properties): Properties {
    const { direction, options } = this;
    const target: Properties = {};
    if (options.strategy === 'excludeAll') return target;
    for (const key of Object.keys(source)) {
      const isReserved = direction === TO_PLAIN ? key === '__proto__' || key === 'constructor' : key in target;
      if (isReserved || (options.excludePrefixes && hasExcludedPrefix(key, options))) continue;
      let value = source[key];
      if (!isScalar(value)) {
        if (typeof value === 'function' && direction !== TO_INSTANCE) value = value.call(source);
        value = this.entry(key, value, UNTYPED, undefined);
      }
      if (value !== OMITTED) target[key] = value;
    }
    return target;
  }

  private entries(source: object, declared: Declared, existing: object | undefined): object {
    const each = declaredWithin(declared);
    const target = existing ?? (this.direction === TO_PLAIN ? {} : new Map());
    const map = natureOf(target).kind === 'map' ? (target as Map<unknown, unknown>) : undefined;
    const entries = natureOf(source).kind === 'map' ? (source as Map<string, unknown>) : Object.entries(source);
    for (const [key, found] of entries) {
      const isUpdated = existing && !map && Object.hasOwn(existing, key);
      const value = this.entry(key, found, each, isUpdated ? (existing as Properties)[key] : undefined);
      if (value === OMITTED) continue;
      if (map) map.set(key, value);
      else setOwn(target, key, value);
    }
    return target;
  }

  private entry(key: string, found: unknown, declared: Declared, existing: unknown): unknown {
    if (found === undefined) return this.options.exposeUnsetFields ? undefined : OMITTED;
    if (this.isCircular(found)) return this.direction === TO_COPY ? found : OMITTED;
    return this.child(key, found, declared, existing);
  }

  protected planOf(type: Class): ClassPlan {
    return this.scheme.planOf(type, this.direction);
  }
}
