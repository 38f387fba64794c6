import { Type } from 'class-transformer';
import * as V from 'class-validator';
import { JsonProperty, JsonSubTypes, JsonType, JsonTypeInfo, ObjectMapper, StrictModule, Types } from 'jacquard';
import { JacquardPipe } from 'jacquard/nestjs';
import { DeclaredArgument } from '../../../src/integrations/nestjs/requests/pipe.js';

const bind = (type, value, options = {}, mapper = new ObjectMapper()) =>
  new JacquardPipe(mapper, { validator: V.validate, ...options }).transform(
    new DeclaredArgument({ part: 'body', type, value }),
    { type: 'custom' },
  );

const faultsOf = (binding) =>
  binding.then(
    () => [],
    ({ errors }) => errors.map(({ pointer, code }) => `${pointer} ${code}`),
  );

class Line {
  @JsonProperty('line_count') @V.Min(1) count: number;
}

describe('a validator', () => {
  @JsonTypeInfo({ use: 'NAME', property: 'type' })
  @JsonSubTypes([{ value: () => Card, name: 'card' }])
  class Payment {}
  class Card extends Payment {
    @V.Length(4, 4) digits: string;
  }
  class Order {
    @JsonProperty('order_lines') @JsonType(() => [Line]) @V.ValidateNested() lines: Line[] = [];
    @JsonType(() => Types.set(Line)) @V.ValidateNested() gifts = new Set<Line>();
    @JsonType(() => Types.map(String, Line)) @V.ValidateNested() bySku = new Map<string, Line>();
  }
  class Free {
    at = new Date(0);
  }
  const [good, bad] = [{ line_count: 1 }, { line_count: 0 }];

  test.each([
    [[Line], [good, bad], ['/1/line_count min']],
    [Types.nullable(Line), bad, ['/line_count min']],
    [Types.nullable(Line), null, []],
    [Types.set(Line), [bad], ['/0/line_count min']],
    [Types.record([Line]), { a: [bad] }, ['/a/0/line_count min']],
    [Types.map(String, Line), { a: bad }, ['/a/line_count min']],
    [Payment, { type: 'card', digits: '1' }, ['/digits isLength']],
    [
      Order,
      { order_lines: [good, bad], gifts: [bad], bySku: { a: bad } },
      ['/order_lines/1/line_count min', '/gifts/0/line_count min', '/bySku/a/line_count min'],
    ],
    [[Free], [{}], []],
    [[Date], ['2024-01-01'], []],
  ])('reaches each instance, and uses the names of the request (%#)', async (type, value, faults) => {
    expect(await faultsOf(bind(type, value))).toEqual(faults);
  });

  test('stops at maxErrors', async () => {
    const validator = jest.fn((it) => V.validateSync(it));
    const binding = bind([Line], Array(50).fill(bad), { validator, maxErrors: 2 });
    await expect(binding).rejects.toMatchObject({ errors: { length: 2 }, truncated: true });
    expect(validator).toHaveBeenCalledTimes(3);
  });
});

describe("a class with only class-validator's decorators", () => {
  enum Size {
    Small = 's',
  }
  class Base {
    @V.IsEmail() declare email: string;
  }
  class Signup extends Base {
    @V.IsOptional() @V.IsString() nickname?: string | null;
    @V.IsString({ each: true }) tags: string[];
    @V.IsInt({ each: true }) codes: Set<number>;
    @V.IsEnum(Size, { each: true }) sizes: Size[];
    @V.IsIn(['a', 1]) choice: 'a' | 1;
    @V.IsObject() settings: Record<string, unknown>;
    @V.IsDateString() day: Date;
    @V.IsDate() at: Date;
    @V.IsInt() limit = 20;
    @V.IsObject() @V.ValidateNested() first: Line;
    @V.ValidateNested() @Type(() => Line) lines: Line[];
  }
  const line = Object.assign(new Line(), { count: 1 });
  const same = { email: 'a@example.com', nickname: null, tags: ['x'], sizes: ['s'], choice: 1, settings: { a: [1] } };
  const input = { ...same, codes: [1], day: '2024-01-01', at: '1970-01-01', first: { line_count: 1 }, lines: [] };

  test('is bound by the types that they imply', async () => {
    const expected = { ...input, codes: new Set([1]), at: new Date(0), first: line, limit: 20 };
    const strict = new ObjectMapper().registerModule(StrictModule);
    expect(await bind(Signup, input, {}, strict)).toEqual(Object.assign(new Signup(), expected));
  });

  test('refuses values of other types', async () => {
    const wrong = { ...input, nickname: {}, tags: [[]], sizes: [0], settings: 1 };
    expect(await faultsOf(bind(Signup, wrong))).toEqual([
      '/nickname type_mismatch',
      '/tags/0 type_mismatch',
      '/sizes/0 invalid_value',
      '/settings type_mismatch',
    ]);
  });

  test('is a wrong model where they imply none, unless the validator is left to check it', async () => {
    class Loose {
      @V.IsArray() things: unknown[];
      @V.IsObject() @V.ValidateNested() line: Line | null;
    }
    const strict = new ObjectMapper().registerModule(StrictModule);
    await expect(bind(Loose, {}, {}, strict)).rejects.toThrow(/Loose\.things[^]*Loose\.line/);
    await expect(bind(Loose, {}, { validator: undefined })).rejects.toThrow(/Loose\.things[^]*Loose\.line/);
    await expect(bind(Loose, {})).rejects.toThrow(/is wrong: Loose\.line/);
  });

  test('may have a constructor with parameters, and a member that allows anything', async () => {
    class Draft {
      @V.Allow() content: unknown;
      constructor(fields) {
        Object.assign(this, fields);
      }
    }
    expect(await bind(Draft, { content: { a: 1 } })).toStrictEqual(new Draft({ content: { a: 1 } }));
  });
});
