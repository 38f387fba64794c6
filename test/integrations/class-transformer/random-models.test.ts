import 'reflect-metadata';
import * as real from 'class-transformer';
import { Exclude, Expose, Transform, Type } from 'jacquard/class-transformer';
import { expectAgreement } from './compare.js';

function randomOf(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const chance = (probability: number) => next() < probability;
  const pick = <T>(items: readonly T[]) => items[Math.floor(next() * items.length)];
  const some = (choices: Record<string, unknown[]>, probability: number) =>
    Object.fromEntries(
      Object.entries(choices).flatMap(([key, values]) => (chance(probability) ? [[key, pick(values)]] : [])),
    );
  return { chance, pick, some };
}

type Random = ReturnType<typeof randomOf>;
type Sample = (random: Random) => unknown;
interface Model {
  type: new () => object;
  samples: Record<string, Sample>;
}

const ONE_WAY = { toClassOnly: [true], toPlainOnly: [true] };
const SELECTION = { ...ONE_WAY, groups: [['a'], ['a', 'b'], ['c']], since: [1, 2], until: [2, 3] };
const OPTIONS = {
  strategy: ['excludeAll', 'exposeAll'],
  groups: [[], ['a'], ['b', 'c']],
  version: [0, 1, 2, 3],
  excludePrefixes: [['_']],
  excludeExtraneousValues: [true],
  ignoreDecorators: [true],
  enableCircularCheck: [true],
  enableImplicitConversion: [true],
  exposeDefaultValues: [true],
  exposeUnsetFields: [false],
};
const SCALARS: [unknown, unknown[]][] = [
  [Number, [1, '2.5', null]],
  [String, ['text', 3, true]],
  [Boolean, [true, false, 0, 'true']],
  [Date, ['2020-02-03T00:00:00Z', 86400000, null]],
];

const sampleOf = ({ samples }: Model, random: Random) =>
  Object.fromEntries(
    Object.entries(samples).flatMap(([key, sample]) => (random.chance(0.8) ? [[key, sample(random)]] : [])),
  );

/** Declares a member's type, and gives a maker of input for it. */
function declareType(random: Random, prototype: object, name: string, earlier: Model[], tags: boolean): Sample {
  const design = (type) => Reflect.defineMetadata('design:type', type, prototype, name);
  if (random.chance(0.25)) return (it) => it.pick([1, 'text', null, [1, [2]], { _a: 1, b: { c: [{}] } }]);
  if (earlier.length === 0 || random.chance(0.4)) {
    const [type, values] = random.pick(SCALARS);
    design(type);
    if (random.chance(0.5)) Type(() => type as never)(prototype, name);
    return (it) => it.pick(values);
  }
  const [model, other] = [random.pick(earlier), random.pick(earlier)];
  const container = random.pick([model.type, Array, Map]);
  const isTagged = tags && container !== Map && random.chance(0.3);
  const subTypes = [...new Set([model, other])].map(({ type }, index) => ({ name: `t${index}`, value: type }));
  const tagging = { discriminator: { property: 'tag', subTypes }, keepDiscriminatorProperty: random.chance(0.5) };
  design(container);
  Type(() => model.type, isTagged ? tagging : {})(prototype, name);
  const one: Sample = (it) => {
    if (!isTagged) return sampleOf(model, it);
    const { name: tag, value } = it.pick(subTypes);
    return { tag, ...sampleOf(value === model.type ? model : other, it) };
  };
  return (it) =>
    container === Array ? [one(it), one(it)] : container === Map ? { k1: one(it), k2: one(it) } : one(it);
}

function modelOf(random: Random, earlier: Model[], isCopied: boolean): Model {
  const base = earlier.length > 0 && random.chance(0.3) ? random.pick(earlier) : undefined;
  const initial = {};
  const type = class extends (base?.type ?? class {}) {
    constructor() {
      super();
      Object.assign(this, initial);
    }
  };
  const samples: Model['samples'] = { extra: () => 'extra', ...base?.samples };
  if (random.chance(0.3)) random.pick([Exclude, Expose])()(type);
  for (let index = 0; index < 5; index++) {
    const name = `${random.chance(0.1) ? '_' : ''}m${earlier.length}${index}`;
    const isRenamed = !isCopied && random.chance(0.2);
    samples[isRenamed ? `${name}_json` : name] = declareType(random, type.prototype, name, earlier, !isCopied);
    const holdsScalars = !Reflect.getMetadata('design:type', type.prototype, name)?.prototype.constructor.name.match(
      /^(type|Array|Map)$/,
    );
    if (random.chance(0.3)) initial[name] = holdsScalars ? random.pick([undefined, null, 1]) : undefined;
    // class-transformer overlooks the groups, versions and exclusion of a renamed member when it reads.
    if (isRenamed) Expose({ name: `${name}_json`, ...random.some(ONE_WAY, 0.2) })(type.prototype, name);
    else if (random.chance(0.6)) Expose(random.some(SELECTION, 0.2))(type.prototype, name);
    if (!isRenamed && random.chance(0.2)) Exclude(random.some(ONE_WAY, 0.4))(type.prototype, name);
    while (holdsScalars && random.chance(0.25)) {
      const step = random.pick([1, 2, 3]);
      Transform(
        ({ value, type }) => (typeof value === 'number' ? value * step + type + 2 : (value ?? step)),
        random.some(SELECTION, 0.2),
      )(type.prototype, name);
    }
  }
  return { type, samples };
}

test.each(Array.from({ length: 60 }, (_, seed) => seed))(
  'the models of seed %i agree with class-transformer',
  (seed) => {
    const random = randomOf(seed);
    // class-transformer's copy loses renamed members, and throws on an unset one that has a discriminator.
    const isCopied = seed % 3 === 0;
    const models: Model[] = [];
    while (models.length < 4) models.push(modelOf(random, models, isCopied));
    for (const model of models) {
      const options = random.some(OPTIONS, 0.2);
      const text = JSON.stringify([sampleOf(model, random), sampleOf(model, random)]);
      const instances = () => real.plainToInstance(model.type, JSON.parse(text), { groups: ['a', 'c'] });
      expectAgreement((it) => it.plainToInstance(model.type, JSON.parse(text), options));
      expectAgreement((it) => it.instanceToPlain(instances(), options));
      if (isCopied) expectAgreement((it) => it.instanceToInstance(instances(), options));
    }
  },
);
