import * as jacquard from 'jacquard';
import { annotate, JsonProperty, Types, type TypeToken } from 'jacquard';
import type { Choices } from './choices.js';
import { anyString, digits, NAMES, numberText } from './text.js';

/** A type, a way to make values that survive being written and read as it, and its description for a report. */
export interface Model {
  readonly token: TypeToken;
  readonly text: string;
  value(): unknown;
}

type Fields = Record<string, unknown>;
type Constructor = new (...args: unknown[]) => Fields;

/** Decorators for one class or member, with their description. */
class Decorators {
  readonly all: CallableFunction[] = [];
  text = '';

  add(name: keyof typeof jacquard, options?: unknown): this {
    this.all.push((jacquard[name] as (options: unknown) => CallableFunction)(options));
    this.text += `@${name}(${JSON.stringify(options) ?? ''}) `;
    return this;
  }
}

/** Makes random types, with names that are hostile to objects and to generated source. */
export class Models {
  /** No name is used twice, so that unwrapping and type ids never collide with a property. */
  private readonly unusedNames = NAMES.filter((name) => name !== '');
  private count = 0;

  constructor(private readonly choose: Choices) {}

  any(levels = 3): Model {
    const { choose } = this;
    if (levels === 0) return this.scalar();
    const kinds = [this.scalar, this.scalar, this.container, this.container, this.bean, this.bean, this.family];
    return choose.pick(kinds).call(this, levels - 1);
  }

  /** A class, or now and then any other type. */
  root(): Model {
    return this.choose.oneIn(4) ? this.any() : this.bean(2);
  }

  private name(): string {
    return this.unusedNames.splice(this.choose.below(this.unusedNames.length), 1)[0] ?? `name${this.count++}`;
  }

  private number(): number {
    const value = Number(numberText(this.choose));
    // Minus zero is written as 0, and a larger whole number comes back untyped as a bigint.
    return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value + 0 : 0.5;
  }

  private plain(levels: number): unknown {
    const { choose } = this;
    const inner = (): unknown => this.plain(levels - 1);
    const scalars = [() => null, () => choose.oneIn(2), () => this.number(), () => anyString(choose), () => 2n ** 70n];
    const containers = [() => choose.some(3, inner), () => Object.fromEntries(this.entries(inner))];
    return choose.pick<() => unknown>(levels > 0 ? [...scalars, ...containers, ...containers] : scalars)();
  }

  private entries(value: () => unknown): [string, unknown][] {
    return this.choose.some(3, () => [this.choose.pick(NAMES), value()]);
  }

  private scalar(): Model {
    const { choose } = this;
    const integer = (most: number): string => choose.pick(['', '-']) + digits(choose, 1 + choose.below(most));
    const word = choose.pick(NAMES);
    const either = (): unknown => choose.pick(['red', word]);
    const [token, text, value] = choose.pick<[TypeToken, string, () => unknown]>([
      [String, 'String', () => anyString(choose)],
      [Number, 'Number', () => this.number()],
      [Types.int, 'int', () => Number(integer(15)) + 0],
      [Boolean, 'Boolean', () => choose.oneIn(2)],
      [BigInt, 'BigInt', () => BigInt(integer(22))],
      [Types.unknown, 'unknown', () => this.plain(2)],
      [Date, 'Date', () => new Date(Number(integer(13)))],
      [Types.enum({ Red: 'red', Other: word }), `enum(red, ${JSON.stringify(word)})`, either],
      [Types.literal('red', word), `literal(red, ${JSON.stringify(word)})`, either],
      [Types.array(Number), '[Number]', () => choose.some(6, () => this.number())],
      [Types.union(Number, [String]), 'union(Number, [String])', () => choose.pick([this.number(), [word]])],
    ]);
    return { token, text, value };
  }

  private container(levels: number): Model {
    const { choose } = this;
    const { token: inner, text, value } = this.any(levels);
    const [token, kind, make] = choose.pick<[TypeToken, string, () => unknown]>([
      [Types.array(inner), 'array', () => choose.some(4, value)],
      [Types.array(inner), 'array', () => choose.some(2, value)],
      [Types.set(inner), 'set', () => new Set(choose.some(1, value))],
      [Types.record(inner), 'record', () => Object.fromEntries(this.entries(value))],
      [Types.map(String, inner), 'map', () => new Map(this.entries(value))],
      [Types.tuple(inner, Boolean), 'tuple', () => [value(), true]],
      [Types.nullable(inner), 'nullable', () => (choose.oneIn(2) ? value() : null)],
    ]);
    return { token, text: `${kind}(${text})`, value: make };
  }

  /** A member that is always given a value, as are all of them. */
  private member(levels: number): Model & { decorators: Decorators } {
    const { choose } = this;
    const decorators = new Decorators();
    if (levels > 0 && choose.oneIn(10)) {
      decorators.add('JsonUnwrapped', { prefix: choose.pick(['', '`${', '"\u2028']) });
      const inner = this.bean(0, { isUnwrapped: true });
      return { ...inner, decorators: decorators.add('JsonType', () => inner.token) };
    }
    const model = this.any(levels);
    decorators.add('JsonProperty', { value: this.name(), required: choose.oneIn(5) || undefined });
    decorators.add('JsonType', () => model.token);
    if (choose.oneIn(6)) decorators.add('JsonAlias', this.name());
    if (choose.oneIn(6) && !/unknown|nullable/.test(model.text)) {
      decorators.add('JsonSetter', { [choose.pick(['nulls', 'contentNulls'])]: choose.pick(['SKIP', 'FAIL']) });
      decorators.add('JsonInclude', 'NON_NULL');
    }
    return { ...model, decorators };
  }

  private bean(
    levels: number,
    { base = Object, isUnwrapped = false }: { base?: unknown; isUnwrapped?: boolean } = {},
  ): Model {
    const { choose } = this;
    const members = [this.member(levels), ...choose.some(3, () => this.member(levels))];
    const keys = members.map((_, index) => `m${index}`);
    const parameters = choose.oneIn(3)
      ? keys.filter((_, index) => !members[index].decorators.text.includes('Unwrapped') && choose.oneIn(2))
      : [];
    const isFree = base === Object && !isUnwrapped;
    const isOpen = !isUnwrapped && choose.oneIn(8);

    const Bean = class extends (base as Constructor) {
      constructor(...args: unknown[]) {
        super();
        parameters.forEach((key, index) => (this[key] = args[index]));
        if (isOpen) this.rest = {};
      }
    };
    Object.defineProperty(Bean, 'name', { value: `Bean${this.count++}` });

    const decorators = new Decorators();
    if (parameters.length > 0) decorators.add('JsonCreator', { properties: parameters });
    if (choose.oneIn(3)) decorators.add('JsonIgnoreProperties', { ignoreUnknown: true });
    if (isFree && choose.oneIn(10))
      decorators.add('JsonIdentityInfo', {
        generator: jacquard.ObjectIdGenerators.IntSequenceGenerator,
        property: this.name(),
      });
    const rest = [
      jacquard.JsonAnyGetter(),
      jacquard.JsonAnySetter(),
      jacquard.JsonType(() => Types.record(Types.unknown)),
    ];
    const isRecursive = isFree && choose.oneIn(6);
    annotate(Bean, {
      class: decorators.all,
      members: {
        ...Object.fromEntries(members.map((member, index) => [keys[index], member.decorators.all])),
        ...(isOpen && { rest }),
        ...(isRecursive && { next: [JsonProperty({ type: () => Bean })] }),
      },
    });

    const value = (): Fields => {
      const bean = new Bean();
      members.forEach((member, index) => (bean[keys[index]] = member.value()));
      if (isOpen && choose.oneIn(2)) bean.rest = { extra: this.plain(1) };
      if (isRecursive && choose.oneIn(3)) bean.next = value();
      return bean;
    };
    const body = members.map((member, index) => `${member.decorators.text}${keys[index]}: ${member.text}`);
    if (isOpen) body.push('@JsonAnyGetter() @JsonAnySetter() rest');
    if (isRecursive) body.push(`next: ${Bean.name}`);
    return { token: Bean, text: `${decorators.text}${Bean.name} { ${body.join('; ')} }`, value };
  }

  private family(levels: number): Model {
    const { choose } = this;
    class Base {}
    const subtypes = [this.bean(levels, { base: Base }), this.bean(0, { base: Base })];
    const decorators = new Decorators()
      .add('JsonTypeInfo', {
        use: 'NAME',
        include: choose.pick(['PROPERTY', 'PROPERTY', 'WRAPPER_OBJECT', 'WRAPPER_ARRAY']),
        property: this.name(),
      })
      .add(
        'JsonSubTypes',
        subtypes.map(({ token }) => ({ value: () => token, name: this.name() })),
      );
    return {
      token: annotate(Base, { class: decorators.all }),
      text: `${decorators.text}(${subtypes.map(({ text }) => text).join(' | ')})`,
      value: () => choose.pick(subtypes).value(),
    };
  }
}
