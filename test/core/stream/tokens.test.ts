import { type DataFormat, type JsonGenerator, ObjectMapper, Types } from 'jacquard';
import { errorOf } from '../../engines.js';
import { collect, Item, item, utf8 } from '../mapper/streams/support.js';

const mapper = new ObjectMapper();

describe('the non-blocking parser', () => {
  test('tells waiting from the end', () => {
    const parser = mapper.createNonBlockingParser();
    parser.feedInput('12');
    expect([parser.nextToken(), parser.needMoreInput()]).toEqual([undefined, true]);
    parser.feedInput('3');
    parser.endOfInput();
    expect([parser.nextToken(), parser.getNumberValue()]).toEqual(['VALUE_NUMBER_INT', 123]);
    expect([parser.nextToken(), parser.needMoreInput()]).toEqual([undefined, false]);
    expect(() => parser.feedInput('4')).toThrow('after endOfInput');
  });

  test('keeps a name for its value, and finishes a skip in a later chunk', () => {
    const parser = mapper.createNonBlockingParser();
    parser.feedInput('{"a":');
    while (parser.nextToken());
    parser.feedInput('[1,[2');
    expect([parser.nextToken(), parser.currentName()]).toEqual(['START_ARRAY', 'a']);
    parser.skipChildren();
    parser.feedInput('],3],"b":1}');
    expect([parser.nextToken(), parser.depth, parser.nextToken()]).toEqual(['END_ARRAY', 1, 'FIELD_NAME']);
  });

  test('is not bound to a type, which could take half an object for the whole', () => {
    const parser = mapper.createNonBlockingParser();
    parser.feedInput('{"a":1,');
    expect(() => mapper.readValue(parser, Types.unknown)).toThrow('gives only tokens');
    expect(() => mapper.reader().readValues(parser)).toThrow('gives only tokens');
  });
});

test.each<[string, (generator: JsonGenerator) => void, (generator: JsonGenerator) => void]>([
  ['where a value belongs', (it) => it.writeStartArray(), (it) => it.writeFieldName('a')],
  ['where a value belongs', (it) => (it.writeStartObject(), it.writeFieldName('a')), (it) => it.writeFieldName('b')],
  ['where a name belongs', (it) => it.writeStartObject(), (it) => it.writeNumber(1)],
  ['where a name belongs', (it) => it.writeStartObject(), (it) => it.writeRawValue('1')],
  ['without its value', (it) => (it.writeStartObject(), it.writeFieldName('a')), (it) => it.writeEndObject()],
  ['no object to end', (it) => it.writeStartArray(), (it) => it.writeEndObject()],
  ['no array to end', (it) => it.writeNull(), (it) => it.writeEndArray()],
  ['not a JSON number', (it) => it.writeStartArray(), (it) => it.writeNumber('1,2')],
  ['Expected a string', (it) => it.writeStartArray(), (it) => it.writeString(1 as never)],
  ['input ended', (it) => it.writeStartArray(), (it) => it.writeRawValue('{"a":')],
  ['second document', (it) => it.writeStartArray(), (it) => it.writeRawValue('1 2')],
])('the generator refuses a call (%s) and writes none of it', (message, prepare, refused) => {
  const generator = mapper.createGenerator();
  prepare(generator);
  generator.takeText();
  expect(errorOf(() => refused(generator)).message).toContain(message);
  expect(generator.takeText()).toBe('');
});

test('another format is gathered, up to the limit, and given to its own parser', async () => {
  const semicolons: DataFormat = {
    createParser: (input) => mapper.createParser(Buffer.from(input).toString().replaceAll(';', ' ')),
    createGenerator: () => mapper.createGenerator(),
  };
  const other = new ObjectMapper(semicolons).setStreamReadConstraints({ maxDocumentLength: 17 });
  const chunks = [utf8('{"id":1};{"i'), 'd":2}'];
  expect(await collect(other.readerFor(Item).readValuesAsync(chunks))).toEqual([item(1), item(2)]);
  await expect(other.readValueAsync([...chunks, ' '], Item)).rejects.toThrow('maxDocumentLength');
  expect(() => other.createNonBlockingParser()).toThrow('Only JSON');
});
