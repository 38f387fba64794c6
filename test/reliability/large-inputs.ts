import { JsonError, ObjectMapper, Types } from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { type Limit, LimitSurvey } from './limit-survey.js';

// These run in a process of their own, through `runCapped`.

/** What takes more stack for each level than the default depth is sure to leave. */
const isStackHungry = (route: string) => /through custom deserializers|YAML/.test(route);

/** Every other route recurses as one of these does, and is tried at a depth that costs less. */
const recursesItsOwnWay = (route: string) =>
  /(string|convertValue) through|to string|ML into a typed|fields to/.test(route);

/** The routes that are wrong at the default limits. The two largest are scaled down, so that every route can try them. */
export async function surveyDefaults(): Promise<string[]> {
  const lengths = {
    maxNumberLength: 1000,
    maxNameLength: 50_000,
    maxStringLength: 100_000,
    maxDocumentLength: 100_000,
  };
  const surveys = [
    new LimitSurvey('maxNestingDepth', 40),
    new LimitSurvey('maxNestingDepth', 1000, (route) => recursesItsOwnWay(route) && !isStackHungry(route)),
    new LimitSurvey('maxNestingDepth', 400, (route) => recursesItsOwnWay(route) && isStackHungry(route)),
    ...Object.entries(lengths).map(([limit, size]) => new LimitSurvey(limit as Limit, size)),
  ];
  for (const survey of surveys) await survey.run();
  return surveys.flatMap(({ faults }) => faults);
}

async function verdictOn(work: () => unknown): Promise<string> {
  try {
    await work();
    return 'accepted';
  } catch (thrown) {
    if (thrown instanceof JsonError) return thrown.code === 'limit' ? thrown.problem : thrown.code;
    throw thrown;
  }
}

async function* endless(start: string, repeated: string): AsyncGenerator<string> {
  yield start;
  for (const chunk = repeated.repeat(10_000); ;) yield chunk;
}

/** The verdict on each input that would exhaust the heap or the stack if nothing stopped it. */
export async function readExcesses(): Promise<Record<string, string>> {
  const json = new ObjectMapper();
  const bounded = json.copy().setStreamReadConstraints({ maxDocumentLength: 1_000_000 });
  const unbounded = json.copy().setStreamReadConstraints({ maxNestingDepth: Infinity });
  const yaml = new YamlMapper();
  const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
  const levels = Array.from({ length: 30 }, (_, level) => level + 1);
  const aliases = levels.map((level) => `- &a${level} [*a${level - 1}, *a${level - 1}]`).join('\n');
  const entities = levels.map((level) => `<!ENTITY e${level} "&e${level - 1};&e${level - 1};">`).join('');
  const excesses: Record<string, () => unknown> = {
    'endless arrays': () => json.readValueAsync(endless('', '['), Types.unknown),
    'an endless number': () => json.readValueAsync(endless('', '1'), BigInt),
    'an endless name': () => json.readValueAsync(endless('{"', 'n'), Types.unknown),
    'an endless string': () => bounded.readValueAsync(endless('"', 's'), String),
    'an endless array': () => bounded.readValueAsync(endless('[', '1,'), [Number]),
    'an endless comment': () => bounded.reader('ALLOW_JAVA_COMMENTS').readValueAsync(endless('/*', ' ')),
    'a huge exponent': () => json.readValue('1e999999999', BigInt),
    'a long number in a string': () => json.readValue(`"${'7'.repeat(1_000_000)}"`, BigInt),
    'a long number as a key': () => json.readValue(`{"${'7'.repeat(40_000)}":1}`, Types.map(BigInt, Number)),
    'depth without a limit': () => unbounded.readValue(nested(100_000), Types.unknown),
    'YAML at its deepest': () => yaml.readValue(nested(500), Types.unknown),
    'deeper YAML': () => yaml.readValue(nested(501), Types.unknown),
    'deeper YAML without a limit': () =>
      yaml.copy().setStreamReadConstraints({ maxNestingDepth: Infinity }).readValue(nested(5000), Types.unknown),
    'YAML aliases that double': () => yaml.readValue(`- &a0 x\n${aliases}`, Types.unknown),
    'XML entities that double': () =>
      new XmlMapper().readValue(`<!DOCTYPE r [<!ENTITY e0 "x">${entities}]><r>&e30;</r>`, String),
    'deep XML': () => new XmlMapper().readValue('<a>'.repeat(1_000_000), Types.unknown),
  };
  const verdicts: Record<string, string> = {};
  for (const [name, read] of Object.entries(excesses)) verdicts[name] = await verdictOn(read);
  return verdicts;
}

/** The verdicts on the longest string that the defaults allow, on one longer, and on too long a document. */
export async function readLongest(): Promise<string[]> {
  const mapper = new ObjectMapper();
  const verdicts = [];
  for (const length of [100_000_000, 100_000_001, 2 ** 28 - 1])
    verdicts.push(await verdictOn(() => mapper.readValue(`"${'s'.repeat(length)}"`, String)));
  return verdicts;
}
