// Compiled, never run: a wrong inference is a compile error here.
import { JsonProperty, type JsonNode, ObjectMapper, type ValidationResult } from 'jacquard';
import * as f from 'jacquard/functional';
import type { Decimal, Format, Reads, Writes } from 'jacquard/functional';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Expected>(): <Actual>(
  actual: Actual,
  ...differs: Same<Actual, Expected> extends true ? [] : [never]
) => void;

enum Color {
  Red = 'red',
  Blue = 'blue',
}
class Cat {
  lives = 9;
}
class Dog {
  name = '';
}
const length = f.string().map((text) => text.length);
const shown = f.string().contramap((date: Date) => date.toISOString());

is<Format<number>>()(f.int().min(0).max(9n).withDefault(1));
is<Format<Decimal>>()(f.decimal().min('0.01'));
is<Format<Date>>()(f.date().min(new Date()));
f.enumOf(Color) satisfies Format<Color>;
is<Format<'a' | 1>>()(f.literal('a', 1));
is<Format<string | null | undefined>>()(f.uuid().nullable().optional());
is<Format<JsonNode>>()(f.json());
is<Format<Set<bigint>[]>>()(f.list(f.set(f.bigint())).minLength(1));
is<Format<Map<number, Record<string, boolean>>>>()(f.map(f.int(), f.record(f.boolean())));
is<Format<Cat[]>>()(f.formatOf([Cat]));
is<Format<[number, string]>>()(f.at('a', f.int()).and(f.at('b', f.string())));
is<Format<number | string>>()(f.int().orElse(f.string()));
is<Format<{ a: number; b?: string | undefined }>>()(f.object({ a: f.int(), b: f.string().optional() }));
is<Format<{ a: number }>>()(f.all({ a: f.at(['x', 'y'], f.int()) }));

is<Reads<number>>()(length.min(1));
is<Reads<number[]>>()(f.list(length));
is<Reads<string>>()(f.at(['a', 0], f.string()));
is<Reads<{ a: number; b: string }>>()(f.object({ a: length, b: f.string() }));
is<Reads<boolean>>()(f.int().and(length, (a, b) => a > b));
is<Reads<boolean>>()(f.string().flatMap((name) => f.at(name, f.boolean())));
is<Reads<number | 'none'>>()(f.int().orElse(f.succeed('none')));

is<Writes<readonly Date[]>>()(f.list(shown));
is<Writes<{ a: Date; b: number }>>()(f.object({ a: shown, b: f.int() }));
is<Writes<[Date, number]>>()(shown.and(f.int()));

const cat = f.when({ type: 'cat' }, f.formatOf(Cat), (pet) => pet instanceof Cat);
const dog = f.when({ type: 'dog' }, f.formatOf(Dog), (pet: Cat | Dog) => 'name' in pet);
is<Format<Cat | Dog>>()(f.oneOf(cat, dog));
is<Reads<Cat | Dog>>()(f.oneOf(cat, f.when({ type: 'dog' }, f.formatOf(Dog))));

interface Tree {
  children: Tree[];
}
const tree: Format<Tree> = f.object({ children: f.list(f.lazy(() => tree)) });
const page = <T>(item: Format<T>) => f.list(item).maxLength(10);
is<Format<Tree[]>>()(page(tree));
is<ValidationResult<Tree>>()(tree.read('{}'));
is<Tree>()(new ObjectMapper().readValue('{}', tree));
is<number[]>()(new ObjectMapper().readValue('[]', [length]));
is<f.TransformResult<Tree>>()(f.build().as(tree));

export class Model {
  @JsonProperty({ type: () => f.int().min(0) }) age = 0;
  @JsonProperty({ type: () => f.decimal() }) price = '';
  // @ts-expect-error The token gives a number.
  @JsonProperty({ type: () => length }) name = '';
}

// @ts-expect-error The check itself can fail.
is<Format<string>>()(f.int());
// @ts-expect-error A Reads cannot write.
f.list(length).write([1]);
// @ts-expect-error A Writes cannot read.
f.list(shown).read('[]');
// @ts-expect-error A string has a length, not a minimum.
f.string().min(1);
// @ts-expect-error A number has no pattern.
f.int().pattern(/1/);
// @ts-expect-error A property is missing.
f.object({ a: f.int() }).write({});
// @ts-expect-error These parts have no direction in common.
f.object({ a: length, b: shown });
