import { allFields, type Case } from './cases.js';

/** A case with its classes and views, by name. */
export interface Classes {
  readonly testCase: Case;
  readonly classes: Record<string, new () => object>;
}

type Notation = Record<string, unknown>;

const givenArguments = new WeakMap<object, Set<string>>();

const mapValues = (record: unknown, convert: (value: unknown) => unknown): Notation =>
  Object.fromEntries(Object.entries(record as object).map(([key, value]) => [key, convert(value)]));

/** Notes that a creator or builder of `instance` received a value for `name`. */
export function given(instance: object, name: string, value: unknown): void {
  if (value !== null && value !== undefined)
    givenArguments.set(instance, new Set(givenArguments.get(instance)).add(name));
}

/** Makes the object graph that a case's notation stands for, without a mapper. */
export function buildValue(root: unknown, { testCase, classes }: Classes): unknown {
  const ids = new Map<unknown, object>();
  const build = (value: unknown): unknown => {
    if (value === null || typeof value !== 'object') return value;
    if (Array.isArray(value)) return value.map(build);
    const notation = value as Notation;
    if ('$ref' in notation) return ids.get(notation.$ref);
    if ('$enum' in notation) return (notation.$enum as string[])[1];
    if ('$bigint' in notation) return BigInt(notation.$bigint as string);
    if ('$date' in notation) return new Date(notation.$date as number);
    if ('$bytes' in notation) return new Uint8Array(Buffer.from(notation.$bytes as string, 'base64'));
    if ('$set' in notation) return new Set(build(notation.$set) as unknown[]);
    if ('$map' in notation) return new Map(build(notation.$map) as [unknown, unknown][]);
    if ('$record' in notation) return mapValues(notation.$record, build);
    const className = notation.$class as string;
    const instance = new classes[className]() as Notation;
    ids.set(notation.$id, instance);
    for (const { name, slot } of allFields(testCase, className))
      if (name in notation) instance[slot] = build(notation[name]);
    return instance;
  };
  return build(root);
}

/** The notation of an object graph. Instances are numbered as they are met, and one met again is a `$ref`. */
export function describeValue(root: unknown, { testCase, classes }: Classes): unknown {
  const seen = new Map<object, number>();
  const describe = (value: unknown): unknown => {
    if (typeof value === 'bigint') return { $bigint: String(value) };
    if (value === null || typeof value !== 'object') return value ?? null;
    if (Array.isArray(value)) return value.map(describe);
    if (value instanceof Date) return { $date: value.getTime() };
    if (value instanceof Uint8Array) return { $bytes: Buffer.from(value).toString('base64') };
    if (value instanceof Set) return { $set: describe([...value]) };
    if (value instanceof Map) return { $map: describe([...value]) };
    const className = Object.keys(classes).find((name) => classes[name].prototype === Object.getPrototypeOf(value));
    if (!className) return { $record: mapValues(value, describe) };
    if (seen.has(value)) return { $ref: seen.get(value) };
    seen.set(value, seen.size + 1);

    const fields = allFields(testCase, className);
    const notation: Notation = { $class: className };
    if (givenArguments.has(value)) notation.$given = [...givenArguments.get(value)!].sort();
    for (const { name, slot } of fields) notation[name] = describe((value as Notation)[slot]);
    const stray = Object.keys(value).filter((key) => !fields.some(({ slot }) => slot === key));
    return stray.length > 0 ? { ...notation, $stray: stray } : notation;
  };
  return describe(root);
}

/** JSON text with each object's members sorted. Numbers keep their digits, and repeated names stay. */
export function canonical(text: string): string {
  JSON.parse(text);
  const tokens = text.match(/"(?:[^"\\]|\\.)*"|[^\s"{}[\],:]+|[{}[\]]/g)!;
  const next = (): string => {
    const token = tokens.shift()!;
    if (token.startsWith('"')) return JSON.stringify(JSON.parse(token));
    if (token !== '{' && token !== '[') return token;
    const parts: string[] = [];
    while (tokens[0] !== '}' && tokens[0] !== ']') parts.push(token === '{' ? `${next()}:${next()}` : next());
    return `${token}${token === '{' ? parts.sort() : parts}${tokens.shift()}`;
  };
  return next();
}
