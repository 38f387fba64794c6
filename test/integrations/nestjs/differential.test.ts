// One application runs on stock NestJS and on the module that the manual gives in its place, and gets the same requests.
import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Get,
  Param,
  Post,
  Query,
  SerializeOptions,
} from '@nestjs/common';
import { ValidationPipe } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { JacquardModule } from 'jacquard/nestjs';
import { isDeepStrictEqual } from 'node:util';
import { Random } from '../../../bench/random.js';
import { migration, platforms, serving, start } from './http.js';
import { type Dto, dtoOf, entityOf, goodValueOf, type Kind, ODD_VALUES, SERIALIZE_OPTIONS } from './seeded-models.js';

const SEEDS = Array.from({ length: 60 }, (_, seed) => seed);
const REQUESTS_PER_SEED = 10;

const STRAY_NAMES = ['stray', 'constructor', '__proto__', 'length'];
const FORM = 'application/x-www-form-urlencoded';

const randomOf = (seed: number) => new Random(Math.imul(seed + 1, 0x9e3779b1));

/** A bound value as JSON that also tells its classes, dates and odd numbers. */
function portrayalOf(value) {
  if (typeof value === 'number' && !Number.isFinite(value)) return `number ${value}`;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(portrayalOf);
  if (typeof value.getTime === 'function') return `date ${value.getTime()}`;
  const members = Object.entries(value).map(([key, it]) => [key, portrayalOf(it)]);
  return { class: value.constructor?.name ?? 'Object', ...Object.fromEntries(members) };
}

const models = SEEDS.map((seed) => {
  const random = randomOf(seed);
  const [dto, Entity, options] = [dtoOf(random), entityOf(random), random.pick(SERIALIZE_OPTIONS)];
  const answer = (input) => ({ bound: JSON.stringify(portrayalOf(input)), input });
  // prettier-ignore
  @Controller(String(seed))
  class Routes {
    @Post() body(@Body() input) { return answer(input); }
    @Get() query(@Query() input) { return answer(input); }
    @Get('one') @SerializeOptions(options as object) one() { return new Entity(); }
    @Get('page') @SerializeOptions(options as object) page() { return { items: [new Entity()], total: 1 }; }
    @Get('rows') @SerializeOptions({ ...(options as object), type: Entity }) rows() { return [{ ...new Entity(), extra: 1 }]; }
  }
  for (const method of ['body', 'query'])
    Reflect.defineMetadata('design:paramtypes', [dto.type], Routes.prototype, method);
  return { seed, dto, Routes };
});

// prettier-ignore
@Controller('named')
class Named {
  @Get('number') number(@Query('value') value: number) { return { value: portrayalOf(value) }; }
  @Get('string') string(@Query('value') value: string) { return { value }; }
  @Get('boolean') boolean(@Query('value') value: boolean) { return { value }; }
  @Get('path/:value') path(@Param('value') value: number) { return { value: portrayalOf(value) }; }
}

/** A request with at most one odd value, and the kind of member that holds it. */
interface Trial {
  readonly sent: [request: string, body?: string, type?: string];
  readonly kind?: Partial<Kind>;
  readonly value?: unknown;
  readonly isText: boolean;
}

/** The kinds whose good values `ValidationPipe` refuses as text, since nothing converts them. */
const NEEDS_JSON = /^(integer|number|boolean|number enum|choice|object|nested.*)$/;

const fitsText = (value) => value === undefined || [value].flat().every((it) => typeof it !== 'object');

function damage(input, { members }: Dto, random: Random) {
  const [name, kind] = random.pick(Object.entries(members));
  if (kind.nested && random.fraction() < 0.6) return damage([input[name]].flat()[0], kind.nested, random);
  return { kind, value: (input[name] = random.pick(ODD_VALUES)) };
}

function trialOf(seed: number, dto: Dto, random: Random): Trial {
  const input = JSON.parse(JSON.stringify(goodValueOf(dto, random)));
  const { kind, value } = random.fraction() < 0.8 ? damage(input, dto, random) : ({} as Trial);
  if (random.fraction() < 0.2) Object.defineProperty(input, random.pick(STRAY_NAMES), { value: 1, enumerable: true });
  const others = Object.values(dto.members).filter((it) => it !== kind);
  const mayBeText = Object.values(input).every(fitsText) && !others.some(({ name }) => NEEDS_JSON.test(name));
  if (!mayBeText || random.fraction() < 0.5)
    return { kind, value, isText: false, sent: [`POST /${seed}`, JSON.stringify(input)] };

  const textsOf = (member): string[] => [member ?? []].flat().map(String);
  const text = new URLSearchParams(
    Object.entries(input).flatMap(([name, it]) => textsOf(it).map((one) => [name, one])),
  );
  const sent = random.pick<Trial['sent']>([[`GET /${seed}?${text}`], [`POST /${seed}`, String(text), FORM]]);
  return { kind, value: textsOf(value)[0], isText: true, sent };
}

function* trials(): Generator<Trial> {
  for (const { seed, dto } of models) {
    const random = randomOf(-seed - 2);
    for (let count = 0; count < REQUESTS_PER_SEED; count++) yield trialOf(seed, dto, random);
    const value = random.pick(ODD_VALUES);
    yield { kind: { name: 'body' }, value, isText: false, sent: [`POST /${seed}`, JSON.stringify(value)] };
  }
  for (const value of ODD_VALUES.filter((it) => typeof it === 'string')) {
    const text = encodeURIComponent(value);
    for (const name of ['number', 'string', 'boolean'])
      yield { kind: { name: `named ${name}` }, value, isText: true, sent: [`GET /named/${name}?value=${text}`] };
    if (value) yield { kind: { name: 'named number' }, value, isText: true, sent: [`GET /named/path/${text}`] };
  }
}

const isOf = ({ kind }: Trial, names: RegExp) => names.test(kind?.name ?? '');
const isRefusedNow = (theirs, ours) => theirs.status < 300 && ours.status === 400;
const isDecimal = (value) => /^-?\d+(\.\d+)?$/.test(value);

/** The cases that the manual lists, in which the two differ on purpose. Each is named for what stock NestJS does. */
const LISTED: Record<string, (trial: Trial, theirs, ours) => boolean> = {
  'a value that is not of the declared type is let through': (trial, theirs, ours) =>
    isRefusedNow(theirs, ours) &&
    ((isOf(trial, /^(filled string|undecorated)$/) && typeof trial.value !== 'string') ||
      (isOf(trial, /^(bare strings|split strings|nested list)$/) && !Array.isArray(trial.value)) ||
      (isOf(trial, /^body$/) && (typeof trial.value !== 'object' || Array.isArray(trial.value))) ||
      (isOf(trial, /^nested( list)?$/) && Array.isArray(trial.value))),

  'a conversion makes a value up': (trial, theirs, ours) =>
    (isOf(trial, /^(converted|named) boolean$/) && theirs.status < 300 && typeof trial.value !== 'boolean') ||
    (isRefusedNow(theirs, ours) &&
      ((isOf(trial, /^(converted numbers?|named number)$/) && !isDecimal(trial.value)) ||
        (isOf(trial, /^converted string$/) && typeof trial.value === 'object') ||
        (isOf(trial, /^date$/) && !/^2024-05-01/.test(trial.value as string)))),

  'undefined erases an initial value': (trial, _theirs, ours) =>
    ours.status < 300 &&
    ((!!trial.kind?.isExposedWithDefault && trial.value === undefined) ||
      (isOf(trial, /^trimmed$/) && trial.value === null)),

  'a callback that trips over a value is a 500': (trial, theirs, ours) =>
    isOf(trial, /^trimmed$/) && theirs.status === 500 && ours.status === 400,

  'text is not read by the declared type': (trial, theirs, ours) =>
    trial.isText &&
    ours.status < 300 &&
    ((theirs.status === 400 && isOf(trial, NEEDS_JSON)) || trial.kind?.recorded === Array),

  'a timestamp is not read as a declared date': (trial, theirs, ours) =>
    isOf(trial, /^parsed date$/) && typeof trial.value === 'number' && theirs.status === 400 && ours.status < 300,

  'a blank is not missing': (trial) => trial.isText && trial.value === '' && trial.kind!.recorded !== String,
};

function outcomeOf({ status, text }) {
  if (status >= 400) return { status };
  const body = JSON.parse(text);
  return { status, body: body.bound ? { ...body, bound: JSON.parse(body.bound) } : body };
}

describe.each(platforms)('on %s', (_name, newAdapter) => {
  const controllers = [Named, ...models.map(({ Routes }) => Routes)];
  const stock = serving(() =>
    start(newAdapter(), { controllers }, {}, (app) => {
      app.useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true }));
      app.useGlobalInterceptors(new ClassSerializerInterceptor(new Reflector()));
    }),
  );
  const migrated = serving(() => start(newAdapter(), { imports: [JacquardModule.forRoot(migration())], controllers }));
  const both = async (...sent: Trial['sent']) =>
    (await Promise.all([stock(...sent), migrated(...sent)])).map(outcomeOf);

  test('requests get the same status and body, apart from the listed cases, and never a 500', async () => {
    const unlisted = [];
    const counts = { accepted: 0, refused: 0, listed: 0 };
    for (const trial of trials()) {
      const [theirs, ours] = await both(...trial.sent);
      const isListed = () => Object.values(LISTED).some((covers) => covers(trial, theirs, ours));
      if (ours.status < 500 && isDeepStrictEqual(theirs, ours)) counts[ours.status === 400 ? 'refused' : 'accepted']++;
      else if (ours.status < 500 && isListed()) counts.listed++;
      else
        unlisted.push(JSON.stringify({ kind: trial.kind?.name, value: trial.value, sent: trial.sent, theirs, ours }));
    }
    expect(unlisted).toEqual([]);
    expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(counts.listed);
  }, 120_000);

  test('responses show the same', async () => {
    for (const request of SEEDS.flatMap((seed) => ['one', 'page', 'rows'].map((path) => `GET /${seed}/${path}`))) {
      const [theirs, ours] = await both(request);
      expect({ request, ...ours }).toEqual({ request, status: 200, body: theirs.body });
    }
  }, 120_000);
});
