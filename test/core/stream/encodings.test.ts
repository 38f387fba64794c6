import { ObjectMapper, Types } from 'jacquard';
import { errorOf } from '../../engines.js';
import { cutsOf, describeError, outcomeOf } from '../mapper/streams/support.js';

const mapper = new ObjectMapper();
const reader = mapper.reader();

const utf32 = (text: string) => Buffer.from(Uint32Array.from([...text], (it) => it.codePointAt(0)!).buffer);
const ENCODERS: [string, (text: string) => Buffer][] = [
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16LE', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['UTF-32LE', utf32],
  ['UTF-32BE', (text) => utf32(text).swap32()],
];

describe.each(ENCODERS)('%s', (name, encode) => {
  test.each(['{"é":"😀\uFEFF€"}\r\n', '"一"', '7'])('reads %j with or without a byte order mark', async (text) => {
    for (const bytes of [encode(text), encode(`\uFEFF${text}`)]) {
      expect(reader.readValue(bytes)).toEqual(JSON.parse(text));
      for (const chunks of cutsOf(bytes)) expect(await reader.readValueAsync(chunks)).toEqual(JSON.parse(text));
    }
  });

  test('a character that is cut off is an error', () => {
    expect(() => reader.readValue(encode('"a😀').subarray(0, -1))).toThrow(new RegExp(`not valid ${name}.*cut off`));
  });

  test('a byte order mark outranks the label', () => {
    expect(reader.withEncoding('windows-1252').readValue(encode('\uFEFF"é"'))).toBe('é');
  });
});

test.each([
  ['UTF-8', Buffer.from('[\n"caf\xe9 \x80"]', 'latin1')],
  ['UTF-16LE', Buffer.from('[\n"caf\ud800 "]', 'utf16le')],
  ['UTF-32LE', utf32('[\n"caf\ud800 "]')],
])('invalid %s is an error at its place, however it is cut', async (name, bytes) => {
  const error = describeError(errorOf(() => reader.readValue(bytes)));
  expect(error.message).toContain(`The input is not valid ${name} at $ (line 2, column 5)`);
  for (const chunks of cutsOf(bytes)) {
    expect((await outcomeOf(async () => [await reader.readValueAsync(chunks)])).error).toEqual(error);
  }
});

test.each([
  ['windows-1252', '"caf\xe9 \x80"', 'café €'],
  ['shift_jis', '"\x95\x5c"', '表'],
])('%s is read when it is named', async (encoding, binary, value) => {
  const bytes = Buffer.from(binary, 'latin1');
  expect(() => reader.readValue(bytes)).toThrow("withEncoding('windows-1252')");
  const named = reader.withEncoding(encoding);
  expect(named.readValue(bytes)).toBe(value);
  for (const chunks of cutsOf(bytes)) expect(await named.readValueAsync(chunks)).toBe(value);
});

test('an unknown encoding is refused', () => {
  expect(() => reader.withEncoding('ansi').readValue(Buffer.from('1'))).toThrow('"ansi" is not an encoding');
});

test('maxDocumentLength counts characters, not bytes', () => {
  const limited = new ObjectMapper().setStreamReadConstraints({ maxDocumentLength: 4 });
  expect(limited.readValue(utf32('"éé"'), String)).toBe('éé');
  expect(() => limited.readValue(Buffer.from('"ééé"'), String)).toThrow('maxDocumentLength');
});

test.each([
  ['// note\n1', /a comment.*ALLOW_JAVA_COMMENTS/],
  ['[1,]', /a trailing comma.*ALLOW_TRAILING_COMMA/],
  ["['a']", /single quotes.*ALLOW_SINGLE_QUOTES/],
  ['[NaN]', /NaN.*ALLOW_NON_NUMERIC_NUMBERS/],
  ['', /The input is empty/],
  ['{}\n{}', /second document.*readValues/],
  ['<!DOCTYPE html>', /HTML/],
])('%j gets a message that names the cause', async (text, message) => {
  await expect(mapper.readValueAsync(new Blob([text]), Types.unknown)).rejects.toThrow(message);
});
