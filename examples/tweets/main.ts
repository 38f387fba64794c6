import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { DeserializationFeature, JsonError, ObjectMapper, PropertyNamingStrategies, Types } from 'jacquard';
import { ImageSize } from './image-size.js';
import { ImageSizeMixIn, SearchResult, Status } from './model.js';

const sampleFile = join(__dirname, '../../../examples/tweets/search.json');

const mapper = new ObjectMapper()
  .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
  .enable(DeserializationFeature.FAIL_ON_UNDECLARED_NULLS)
  .addMixIn(ImageSize, ImageSizeMixIn);

function showStatuses({ statuses }: SearchResult): void {
  console.log(`Read ${statuses.length} statuses.`);
  if (statuses.length === 0) return;

  const [first] = statuses;
  console.log(`The first is a ${first.constructor.name} by ${first.byline()} with id ${first.id}.`);
  console.log(`JSON.parse would have made that ${Number(first.id)}.`);

  const [size] = statuses.flatMap((status) => status.entities?.media ?? []).flatMap(({ sizes }) => [...sizes.values()]);
  if (size) console.log('Built through a mix-in:', size);
}

function showRoundTrip(result: SearchResult, input: Uint8Array): void {
  const output = mapper.writeValueAsBytes(result);
  const same = isDeepStrictEqual(mapper.readValue(output, Types.unknown), mapper.readValue(input, Types.unknown));
  console.log(`Wrote ${output.length} bytes back, ${same ? 'with nothing lost' : 'which differ from the input'}.`);
}

function showMistake(): void {
  const misspelt = '{"id": 1, "user": {"screen_nmae": "ada"}}';
  console.log(`\nA mistake is explained. Reading ${misspelt} gives:`);
  try {
    mapper.readValue(misspelt, Status);
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    console.log(`${error.name}: ${error.message}`);
  }
}

function isFileError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

const file = process.argv[2] ?? sampleFile;
try {
  const input = readFileSync(file);
  const result = mapper.readValue(input, SearchResult);
  showStatuses(result);
  showRoundTrip(result, input);
  showMistake();
} catch (error) {
  if (!(error instanceof JsonError) && !isFileError(error)) throw error;
  console.error(`${file}: ${error.message}`);
  process.exitCode = 1;
}
