import 'reflect-metadata';
import * as real from 'class-transformer';
import { AnnotationIntrospector, JacksonAnnotationIntrospector, JsonCreator, StrictModule } from 'jacquard';
import * as ours from 'jacquard/class-transformer';
import { ClassTransformerIntrospector, Transform, Type } from 'jacquard/class-transformer';
import { engines } from '../../engines.js';

class Span {
  @Type(() => Number) days: number;
}
const parsed = ({ value }) => (typeof value === 'string' ? real.plainToInstance(Span, JSON.parse(value)) : value);

class Trip {
  @Type(() => Number) seats: number;
  @Type(() => String) code: string;
  @Type(() => Boolean) paid: boolean;
  @Type(() => Number) stops: number[];
  @Type(() => Number) fares: Map<string, number>;
  @Type(() => Span) @Transform(parsed) span: Span;
  @Type(() => Span) @Transform(({ value }) => value) idle: Span;
  @Type(() => Boolean) @Transform(({ obj, key }) => obj[key] === 'yes') insured: boolean;
  @Type(() => String) @Transform(({ value }) => value.trim()) note: string;
  @Type(() => String) @Transform(({ value }) => value.map((it) => it.trim())) tags: string[];
}

describe.each(engines)('@Type and @Transform in the walker and in a strict %s mapper', (_name, newMapper) => {
  const mapper = newMapper()
    .registerModule(new StrictModule())
    .setAnnotationIntrospector(
      AnnotationIntrospector.pair(new JacksonAnnotationIntrospector(), new ClassTransformerIntrospector()),
    );

  test.each([
    { seats: '5' },
    { seats: true },
    { code: 12 },
    { code: false },
    { paid: 'true' },
    { paid: 0 },
    { stops: ['1', 2] },
    { fares: { a: '1.5' } },
    { span: '{"days":"3"}' },
    { span: { days: '3' } },
    { insured: 'yes' },
    { insured: 'no' },
    { note: 7 },
    { tags: [' a', 1] },
  ])('%j is read as class-transformer reads it', (input) => {
    const expected = real.plainToInstance(Trip, input);
    expect(ours.plainToInstance(Trip, input)).toEqual(expected);
    expect(mapper.readValue(JSON.stringify(input), Trip)).toEqual(expected);
  });

  test.each([
    { seats: 'many' },
    { seats: '' },
    { seats: '9007199254740993' },
    { paid: 'yes' },
    { stops: ['x'] },
    { idle: 'text' },
    { idle: [7] },
    { note: { a: 1 } },
  ])('%j is an error in the mapper', (input) => {
    const result = mapper.validate(JSON.stringify(input), Trip);
    expect(result.errors.map(({ path }) => path[0])).toEqual(Object.keys(input));
  });

  test('a class that the mapper makes from a scalar reaches the callback as an instance', () => {
    @JsonCreator({ mode: 'DELEGATING' })
    class Code {
      constructor(readonly text: string) {}
    }
    class Ticket {
      @Type(() => Code) @Transform(({ value }) => new Code(value.text.trim())) code: Code;
    }
    expect(mapper.readValue('{"code":" a "}', Ticket).code).toEqual(new Code('a'));
  });
});

test.each([{ note: { a: 1 } }, { tags: [{}] }])('a callback that trips over the unconverted %j leaves it', (input) => {
  expect(ours.plainToInstance(Trip, input)).toEqual(input);
});

test('a callback that fails on a converted value still throws', () => {
  expect(() => ours.plainToInstance(Trip, { tags: 'a' })).toThrow(TypeError);
});

test('an object that inherits from an array stays an object', () => {
  const extra = Object.assign(Object.create([]), { 1e9: 'x' });
  expect(ours.plainToInstance(Trip, { extra }).extra).toStrictEqual({ 1e9: 'x' });
  expect(ours.instanceToInstance({ extra }).extra).toStrictEqual({ 1e9: 'x' });
});

test('a subclass of ClassTransformer can override a method, and call the inherited one', () => {
  class Counting extends ours.ClassTransformer {
    serialize(value) {
      return super.serialize(value).length;
    }
  }
  expect(new Counting().serialize({ a: 1 })).toBe(7);
});
