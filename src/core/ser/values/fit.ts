import type { Literal } from '../../../../annotations/types.js';
import type { ClassModel } from '../../introspect/classes/class-model.js';
import type { ClassModels } from '../../introspect/classes/class-models.js';
import { literalMembersOf } from '../../introspect/classes/literal-members.js';
import {
  contentOf,
  isModelClass,
  isSequence,
  isUntyped,
  type ResolvedType,
  underlyingOf,
  UNKNOWN,
} from '../../introspect/resolved-type.js';
import { typesWithin } from '../../introspect/type-queries.js';
import { kindOf, type ValueKind } from '../../values/kinds.js';

/** How deep into nested arrays the first element is followed, which keeps the time for each value constant. */
const DEEPEST_LOOK = 8;
/** Looking into the members of an object costs this many of those levels. */
const COST_OF_MEMBERS = 3;

const HOLDS_DATA: readonly ValueKind[] = ['plain', 'instance', 'array', 'set', 'map'];

/** A container of a class is the last choice for a value of another shape, so that the class still limits the output. */
const fitOfStray = (kind: ValueKind, container: ResolvedType): number =>
  HOLDS_DATA.includes(kind) && typesWithin(container).some(isModelClass) ? 0.001 : 0;

/** Scores how well values fit types, for choosing among the alternatives of a union. */
export class Fit {
  constructor(
    private readonly models: ClassModels,
    /** Whether the values of an object's members count, which settles what its names and literals leave open. */
    private readonly isThorough: boolean,
  ) {}

  /** How well a value fits a type: 0 for not at all. */
  of(value: unknown, declared: ResolvedType, depth = 0): number {
    const type = underlyingOf(declared);
    const kind = kindOf(value);
    if (type.kind === 'union') return type.args.reduce((best, it) => Math.max(best, this.of(value, it, depth)), 0);
    if (isUntyped(type) || type.kind === 'custom') return 0.1;
    if (type.values) return type.values.includes(value as string) ? 2 : 0;
    if (type.kind === 'int') return Number.isInteger(value) ? 2 : 0;
    if (type.conversion) return (value as object) instanceof type.raw ? Infinity : 0;
    if (isSequence(type)) {
      if (kind !== 'array' && kind !== 'set') return fitOfStray(kind, type);
      const [first] = value as Iterable<unknown>;
      const item = type.kind === 'tuple' ? (type.args[0] ?? UNKNOWN) : contentOf(type);
      return 1 + (depth < DEEPEST_LOOK ? this.of(first, item, depth + 1) / 2 : 0);
    }
    if (type.kind !== 'class') return kind === 'plain' || kind === 'map' ? 1.5 : fitOfStray(kind, type);
    if (type.scalar) return kind === type.scalar ? 2 : 0;
    if (kind === 'plain') return this.ofObject(value as object, this.models.of(type), depth);
    if ((value as object) instanceof type.raw) return Infinity;
    // Whatever else is written as the class is cut down to its properties, so it shows no more than was declared.
    if (kind === 'instance') return Math.min(0.09, this.ofObject(value as object, this.models.of(type), depth) / 100);
    return kind === 'array' || kind === 'set' || kind === 'map' ? 0.01 : 0;
  }

  /** Between 1 and 2 by the share of an object's keys that a class knows. Its literal members count before all those. */
  private ofObject(value: object, model: ClassModel, depth: number): number {
    const { knownKeys } = model.members;
    const others = model.type.declaration?.others ?? [];
    const weightOf = (key: string): number =>
      knownKeys.has(key) ? 1 : others.some(({ pattern }) => pattern?.test(key) ?? true) ? 0.9 : 0;
    const keys = Object.keys(value);
    const share = keys.reduce((sum, key) => sum + weightOf(key), 0) / (keys.length || 1);
    const literals = [...literalMembersOf(model)]
      .map(([key, values]) => [Reflect.get(value, key) as Literal | undefined, values] as const)
      .filter(([found]) => found !== undefined && found !== null);
    if (literals.some(([found, values]) => !values.includes(found!))) return 0.2 + share / 2;
    const isDeep = this.isThorough && depth + COST_OF_MEMBERS <= DEEPEST_LOOK;
    return 1 + share + 2 * literals.length + (isDeep ? this.ofMembers(value, model, depth + COST_OF_MEMBERS) : 0);
  }

  private ofMembers(value: object, model: ClassModel, depth: number): number {
    return model.members.properties.reduce((sum, property) => {
      const member: unknown = property.isIgnored ? undefined : Reflect.get(value, property.implicitName);
      if (member === undefined || member === null) return sum;
      return sum + Math.min(100, this.of(member, model.typeOf(property.partsFor('write')), depth));
    }, 0);
  }
}
