import { inspect } from 'node:util';
import {
  InvalidFormatError,
  JsonError,
  MismatchedInputError,
  StreamConstraintsError,
} from '../../../src/core/errors/index.js';
import { DEFAULT_OPTIONS } from '../../../src/core/stream/options.js';
import { TextGenerator } from '../../../src/core/stream/write/text-generator.js';
import { TextParser } from '../../../src/core/stream/read/text-parser.js';
import { ValueParser } from '../../../src/core/stream/values/value-parser.js';
import { ArrayNode, JsonNode, MISSING_NODE, ObjectNode } from '../../../src/core/tree/index.js';
import { arrayIndexOf, parsePointer } from '../../../src/core/tree/json-pointer.js';
import { readTree, TreeGenerator, updateTree } from '../../../src/core/tree/tree-builder.js';

function parserOn(json: string, options = {}) {
  const parser = TextParser.of(json, { ...DEFAULT_OPTIONS, ...options });
  parser.nextToken();
  return parser;
}

const tree = (json: string, options = {}) => readTree(parserOn(json, options));
const object = (json: string) => tree(json) as ObjectNode;
const limits = (changes: object) => ({ limits: { ...DEFAULT_OPTIONS.limits, ...changes } });
const thrown = (fields: object) => expect.objectContaining(fields);

describe('reading and writing', () => {
  test.each([
    '{"b":1,"10":2,"2":3,"a":4}',
    '[1.10,-0,1E+2,1e400,0.123456789012345678901234567890,123456789012345678901234567890]',
    '{"__proto__":{"constructor":null},"":[[],{},true,false,"é\\n\\ud800"]}',
    'null',
    '""',
  ])('%s survives every route', (json) => {
    const node = tree(json);
    const generator = new TreeGenerator(DEFAULT_OPTIONS);
    node.writeTo(generator);
    const parser = node.traverse();
    parser.nextToken();
    for (const copy of [node, node.deepCopy(), generator.result, readTree(parser)]) expect(String(copy)).toBe(json);
  });

  test('the parser is left on the last token of the value', () => {
    const parser = parserOn('[{"a":[1]},2]');
    parser.nextToken();
    expect(String(readTree(parser))).toBe('{"a":[1]}');
    expect([parser.currentToken, parser.nextToken()]).toEqual(['END_OBJECT', 'VALUE_NUMBER_INT']);
  });

  test('a repeated name keeps its first place and its last value', () => {
    expect(String(tree('{"a":{"x":1},"b":2,"a":{"y":3}}'))).toBe('{"a":{"y":3},"b":2}');
  });

  test('lenient numbers are spelled as JSON, and NaN stays a number until it is written', () => {
    const features = {
      ALLOW_LEADING_ZEROS_FOR_NUMBERS: true,
      ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS: true,
      ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS: true,
      ALLOW_NON_NUMERIC_NUMBERS: true,
    };
    const node = tree('[007,+1,.50,NaN,-Infinity]', { features });
    expect(String(node)).toBe('[7,1,0.50,"NaN","-Infinity"]');
    expect([...node.deepCopy()].map((it) => it.asNumber())).toEqual([7, 1, 0.5, NaN, -Infinity]);
    expect(JSON.stringify(node)).toBe('[7,1,0.5,"NaN","-Infinity"]');
  });

  test('an embedded object becomes its text', () => {
    const iso = '1970-01-01T00:00:00.000Z';
    const parser = new ValueParser([new Date(0)], DEFAULT_OPTIONS, () => iso);
    parser.nextToken();
    const generator = new TreeGenerator(DEFAULT_OPTIONS);
    generator.writeEmbeddedObject(new Date(0), iso);
    expect([readTree(parser).toPlain(), generator.result?.toPlain()]).toEqual([[iso], iso]);
  });

  test('plain values hold big integers, and __proto__ as an own property', () => {
    const plain = tree('{"__proto__":{"id":9007199254740993}}').toPlain() as object;
    expect(Object.getPrototypeOf(plain)).toBe(Object.prototype);
    expect(Object.entries(plain)).toEqual([['__proto__', { id: 9007199254740993n }]]);
  });

  test('JSON.stringify never changes the value of a number', () => {
    expect(JSON.stringify({ node: tree('[1.10,1e21,9007199254740992]') })).toBe(
      '{"node":[1.1,1e+21,9007199254740992]}',
    );
    for (const json of ['9007199254740993', '0.12345678901234567890', '1e400', '1e-400']) {
      if ('rawJSON' in JSON) expect(JSON.stringify(tree(json))).toBe(json);
      else expect(() => JSON.stringify(tree(json))).toThrow(InvalidFormatError);
    }
  });

  test('pretty text matches JSON.stringify, and console.log shows it', () => {
    const json = '{"a":[1,{}],"b":[]}';
    const pretty = JSON.stringify(JSON.parse(json), null, 2);
    expect([tree(json).toPrettyString(), inspect(tree(json))]).toEqual([pretty, `JsonNode ${pretty}`]);
  });
});

describe('navigation', () => {
  const root = tree('{"a":[{"b":null},5],"a/b":1,"m~n":2,"":3,"0":4,"~1":6}');

  test('what is absent is undefined from get, and the missing node from path', () => {
    const list = root.path('a');
    for (const key of ['toString', '__proto__', 'length', 0]) expect(root.get(key)).toBeUndefined();
    for (const key of ['length', '0', -1, 0.5, 2]) expect(list.get(key)).toBeUndefined();
    expect(root.path('x').path(3)).toBe(MISSING_NODE);
    expect([list.path(0).has('b'), list.path(0).hasNonNull('b'), list.hasNonNull(1)]).toEqual([true, false, true]);
  });

  test('the missing node is empty', () => {
    expect([MISSING_NODE.size, [...MISSING_NODE], String(MISSING_NODE)]).toEqual([0, [], '']);
    expect([MISSING_NODE.toPlain(), MISSING_NODE.isNull()]).toEqual([undefined, false]);
    expect([inspect(MISSING_NODE), JSON.stringify({ a: MISSING_NODE })]).toEqual(['JsonNode <missing>', '{}']);
  });

  test('pointers follow RFC 6901', () => {
    const pointers = ['/a~1b', '/m~0n', '/', '/0', '/a/1', '/~01'];
    expect(pointers.map((it) => root.at(it).asInt())).toEqual([1, 2, 3, 4, 5, 6]);
    expect(root.at('')).toBe(root);
    for (const pointer of ['/a/01', '/a/-', '/a/2', '/a/1/x', '/a/']) expect(root.at(pointer)).toBe(MISSING_NODE);
    expect(['0', '10', '01', '-', '1e1', ''].map(arrayIndexOf)).toEqual([0, 10, -1, -1, -1, -1]);
  });

  test.each(['a', '#/a', '/~', '/~2', undefined])('the pointer %p is refused', (pointer) => {
    expect(() => parsePointer(pointer as string)).toThrow(thrown({ code: 'invalid_pointer' }));
  });

  test('required says which step is absent', () => {
    expect(root.requiredAt('/a/0').required('b').isNull()).toBe(true);
    expect(() => root.required('x')).toThrow(MismatchedInputError);
    expect(() => root.requiredAt('/a/0/c/d')).toThrow('A required value is missing at $.a[0].c.');
  });

  test('members are found at any depth', () => {
    const node = tree('{"x":[{"id":1}],"id":{"id":2},"y":{"id":3}}');
    expect(node.findValues('id').map(String)).toEqual(['1', '{"id":2}', '3']);
    expect([String(node.findValue('id')), node.path('x').findValue('id')?.asInt()]).toEqual(['{"id":2}', 1]);
    expect([node.findValue('z'), node.findValues('z')]).toEqual([undefined, []]);
  });

  test('iteration keeps the order of members', () => {
    const node = tree('{"2":"a","1":"b"}');
    expect([...node].map((it) => it.asText())).toEqual(['a', 'b']);
    expect(node.properties().map(([name, value]) => name + value.asText())).toEqual(['2a', '1b']);
  });

  test('each node answers to one kind', () => {
    const kinds = ['isObject', 'isArray', 'isTextual', 'isNumber', 'isBoolean', 'isNull', 'isMissingNode'] as const;
    const nodes = [...tree('[{},[],"",0,false,null]'), MISSING_NODE];
    expect(nodes.map((node) => kinds.filter((kind) => node[kind]()))).toEqual(kinds.map((kind) => [kind]));
  });
});

describe('scalars', () => {
  test('numbers and numeric strings convert', () => {
    expect(['12', '"12"', '12.0', '1.2e1'].map((it) => tree(it).asInt())).toEqual([12, 12, 12, 12]);
    expect([tree('1.10').asText(), tree('1.10').asNumber(), tree('1e30').asBigInt()]).toEqual([
      '1.10',
      1.1,
      10n ** 30n,
    ]);
    const flags = ['true', '"true"', '2', 'false', '"false"', '0'].map((it, index) => tree(it).asBoolean(index > 2));
    expect(flags).toEqual([true, true, true, false, false, false]);
  });

  test('other nodes give the fallback', () => {
    for (const node of [...tree('[null,[1],{}]'), MISSING_NODE]) {
      expect([node.asText(), node.asInt(), node.asBigInt(), node.asBoolean()]).toEqual(['', 0, 0n, false]);
      expect([node.asText('x'), node.asNumber(7), node.asBoolean(true)]).toEqual(['x', 7, true]);
    }
    for (const node of tree('["","0x10","NaN",true]')) expect([node.asNumber(7), node.asInt(7)]).toEqual([7, 7]);
    expect(tree('""').asText('x')).toBe('');
  });

  test.each([
    ['1.5', 'asInt'],
    ['9007199254740992', 'asInt'],
    ['1.0000000000000000001', 'asInt'],
    ['"9007199254740993"', 'asNumber'],
    ['1e400', 'asNumber'],
    ['1.5', 'asBigInt'],
    ['1e999999999', 'asBigInt'],
  ] as const)('%s is refused by %s', (json, method) => {
    expect(() => tree(json)[method]()).toThrow(InvalidFormatError);
  });
});

describe('equality', () => {
  test.each([
    ['{"a":1,"b":[2]}', '{"b":[2],"a":1}', true],
    ['[1.10,100,0,0.05]', '[11e-1,1E+2,-0.0,5e-2]', true],
    ['9007199254740993', '9007199254740992', false],
    ['10', '1', false],
    ['-1', '1', false],
    ['1', '"1"', false],
    ['true', 'false', false],
    ['[1,2]', '[2,1]', false],
    ['{"a":null}', '{"b":null}', false],
    ['{}', '[]', false],
  ])('%s and %s: %p', (a, b, expected) => {
    expect([tree(a).equals(tree(b)), tree(b).equals(tree(a))]).toEqual([expected, expected]);
  });
});

describe('changing', () => {
  test('an object takes scalars and nodes', () => {
    const node = new ObjectNode().put('a', 1).put('big', 2n ** 64n);
    node.set('__proto__', tree('1.10')).put('a', null).putArray('list').addObject().putObject('in').put('ok', true);
    expect(String(node)).toBe('{"a":null,"big":18446744073709551616,"__proto__":1.10,"list":[{"in":{"ok":true}}]}');
    expect([node.remove('a')?.isNull(), node.remove('a'), node.size]).toEqual([true, undefined, 3]);
  });

  test('an array never gets a hole', () => {
    const node = new ArrayNode().add('b').insert(0, 'a').insert(2, 'c').set(1, 'B');
    node.addArray().add(1);
    expect([node.remove(0)?.asText(), node.remove(-1), node.remove(9)]).toEqual(['a', undefined, undefined]);
    for (const index of [-1, 0.5, 4, NaN]) expect(() => node.insert(index, 0)).toThrow(JsonError);
    expect(() => node.set(3, 0)).toThrow('An array of size 3 has no index 3');
    expect(String(node)).toBe('["B","c",[1]]');
  });

  test.each([[undefined], [{}], [[]], [new Date(0)], [MISSING_NODE]])('%p is not a value', (value) => {
    expect(() => new ObjectNode().set('a', value as never)).toThrow(JsonError);
    expect(() => new ArrayNode().add(value as never)).toThrow(JsonError);
  });

  test('withObject and withArray make what is absent or null, and replace nothing else', () => {
    const node = object('{"a":null,"rows":[{}],"n":1}');
    node.withObject('a').put('x', 1);
    node.withArray('/a/b/c').add(1);
    node.withArray('/a/b/c').add(2);
    node.withObject('/rows/0/meta');
    expect(() => node.withArray('a')).toThrow('Expected an ARRAY node but found OBJECT at $.a.');
    expect(() => node.withObject('/n/x')).toThrow('Expected an OBJECT node but found NUMBER at $.n.');
    expect(() => node.withObject('/rows/1')).toThrow(MismatchedInputError);
    expect(String(node)).toBe('{"a":{"x":1,"b":{"c":[1,2]}},"rows":[{"meta":{}}],"n":1}');
  });

  test('a deep copy is independent', () => {
    const node = object('{"a":[{}]}');
    node.deepCopy().withObject('/a/0').put('x', 1);
    expect(String(node)).toBe('{"a":[{}]}');
  });

  test('an update merges objects, appends to arrays and replaces the rest', () => {
    const node = tree('{"a":{"x":1,"l":[1]},"b":[1],"c":{},"d":1}');
    const parser = parserOn('{"a":{"l":[2],"y":2},"b":{},"c":null,"e":[]}');
    expect(updateTree(parser, node)).toBe(node);
    expect(String(node)).toBe('{"a":{"x":1,"l":[1,2],"y":2},"b":{},"c":null,"d":1,"e":[]}');
    expect([parser.currentToken, parser.depth]).toEqual(['END_OBJECT', 0]);
    expect(String(updateTree(parserOn('[2]'), tree('[1]')))).toBe('[1,2]');
    expect(String(updateTree(parserOn('[2]'), tree('{}')))).toBe('[2]');
  });
});

describe.each<[string, (node: JsonNode) => unknown]>([
  ['toString', (node) => node.toString()],
  ['toPlain', (node) => node.toPlain()],
  ['toJSON', (node) => JSON.stringify(node)],
  ['deepCopy', (node) => node.deepCopy()],
  ['equals', (node) => node.equals(node)],
  ['findValue', (node) => node.findValue('x')],
  ['findValues', (node) => node.findValues('x')],
  ['writeTo', (node) => node.writeTo(new TextGenerator(DEFAULT_OPTIONS))],
])('%s', (_name, walk) => {
  const nested = (depth: number) => tree('['.repeat(depth) + ']'.repeat(depth), limits({ maxNestingDepth: depth }));

  test('refuses a cycle, but not a node that is used twice', () => {
    const node = new ObjectNode();
    const shared = tree('[[]]');
    node.set('a', shared).putArray('b').add(shared);
    expect(() => walk(node)).not.toThrow();
    node.withArray('b').add(node);
    expect(() => walk(node)).toThrow(thrown({ code: 'cycle', path: ['b', 1] }));
    expect(inspect(node)).toBe('JsonNode <A node contains itself at $.b[1]>');
  });

  test('goes as deep as the limit and no deeper', () => {
    expect(() => walk(nested(1000))).not.toThrow();
    expect(() => walk(nested(1001))).toThrow(StreamConstraintsError);
    expect(() => walk(nested(20_000))).toThrow(StreamConstraintsError);
  });

  test('takes a name longer than the default limit for input', () => {
    expect(() => walk(new ObjectNode().put('n'.repeat(50_001), 1))).not.toThrow();
  });
});

test.each(['json-node', 'value-nodes', 'container-nodes', 'node-parser', 'tree-builder'])(
  '%s can load first',
  (file) => {
    jest.isolateModules(() => {
      jest.requireActual(`../../../src/core/tree/${file}.js`);
      const { ObjectNode: Fresh } = jest.requireActual('../../../src/core/tree/index.js');
      expect(String(new Fresh().put('a', 1).deepCopy())).toBe('{"a":1}');
    });
  },
);
