import { Document, Pair, Scalar, type ScalarTag, YAMLMap, YAMLSeq } from 'yaml';
import { DocumentGenerator, type Embedded, type TokenValue } from '../../core/stream/json-generator.js';
import type { JsonToken } from '../../core/stream/token.js';

/** A scalar as it is to be spelled, where the library would round it, or spell it so that readers disagree. */
class Spelling {
  constructor(readonly text: string) {}
}

const SPELLING_TAG: ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  identify: (value) => value instanceof Spelling,
  resolve: (text) => new Spelling(text),
  stringify: ({ value }) => (value as Spelling).text,
};

/** `compat` puts quotes on `no`, `1_000` and dates too, so that a YAML 1.1 reader gets the same strings. */
const SCHEMA = { compat: 'yaml-1.1', customTags: [SPELLING_TAG] };

/** What JSON leaves as it is, but a YAML reader refuses, drops or takes for a line break. */
const NEEDS_ESCAPE = /[\x7F-\x9F\u2028\u2029\uFEFF\uFFFE\uFFFF]/g;

/**
 * Strings that the library would leave unquoted, and some reader would get wrong: white space at the start, a tab in a
 * single line, the keys `=` and `<<` of YAML 1.1, and what some reader takes for a number or a time.
 */
const NEEDS_QUOTES = /^\s|^[^\n]*\t[^\n]*$|^(?:=|<<)$|^[-+]?0[box][\da-f_]+$|^\d{4}-\d\d?-\d\d?[t \t][-+\d:. \tz]*$/i;

const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

const quoted = (text: string): Scalar => new Scalar(new Spelling(JSON.stringify(text).replace(NEEDS_ESCAPE, escape)));

/** At the root, the library does not indent the lines of a block, and YAML 1.1 readers need that. */
const stringNode = (text: string, isRoot = false): Scalar =>
  NEEDS_QUOTES.test(text) || text.search(NEEDS_ESCAPE) >= 0 || (isRoot && text.includes('\n'))
    ? quoted(text)
    : new Scalar(text);

/** YAML 1.1 takes a number with an exponent for a string, unless it has a point and its exponent a sign. */
function numberNode(value: number | bigint | string): Scalar {
  if (typeof value === 'number' && !isFinite(value)) return new Scalar(value);
  const [digits, exponent] = (Object.is(value, -0) ? '-0.0' : String(value)).split(/e/i);
  if (!exponent) return new Scalar(new Spelling(digits));
  // As a float, such a reader would make it infinite. As a string, it keeps its digits.
  if (!isFinite(Number(value))) return new Scalar(new Spelling(String(value)));
  return new Scalar(new Spelling(`${digits}${digits.includes('.') ? '' : '.0'}e${exponent.replace(/^\d/, '+$&')}`));
}

/** Writes block-style YAML. Each root value is a document, whose text is ready once the value has ended. */
export class YamlGenerator extends DocumentGenerator {
  private readonly open: (YAMLMap | YAMLSeq)[] = [];
  private name = '';
  private output = '';
  private hasWritten = false;

  takeText(): string {
    const text = this.output;
    this.output = '';
    return text;
  }

  override writeNumber(value: number | bigint | string): void {
    if (typeof value !== 'number' || isFinite(value)) super.writeNumber(value);
    else this.writeToken('VALUE_NUMBER_FLOAT', value);
  }

  protected emit(token: JsonToken, value: TokenValue): void {
    switch (token) {
      case 'FIELD_NAME':
        this.name = value as string;
        return;
      case 'START_OBJECT':
      case 'START_ARRAY': {
        const collection = token === 'START_OBJECT' ? new YAMLMap() : new YAMLSeq();
        if (this.depth > 0) this.add(collection);
        this.open.push(collection);
        return;
      }
      case 'END_OBJECT':
      case 'END_ARRAY': {
        const collection = this.open.pop()!;
        if (this.open.length === 0) this.add(collection);
        return;
      }
      default:
        this.add(this.scalarOf(token, value));
    }
  }

  private scalarOf(token: JsonToken, value: TokenValue): Scalar {
    if (token === 'VALUE_STRING') return stringNode(value as string, this.depth === 0);
    if (token === 'VALUE_EMBEDDED_OBJECT') return stringNode((value as Embedded).text, this.depth === 0);
    if (value === undefined) return new Scalar(token === 'VALUE_NULL' ? null : token === 'VALUE_TRUE');
    if (this.options.features.WRITE_NUMBERS_AS_STRINGS) return stringNode(String(value));
    return numberNode(value as number | bigint | string);
  }

  private add(node: Scalar | YAMLMap | YAMLSeq): void {
    const parent = this.open.at(-1);
    if (parent instanceof YAMLMap) parent.items.push(new Pair(stringNode(this.name), node));
    else if (parent) parent.items.push(node);
    else this.writeDocument(node);
  }

  private writeDocument(root: Scalar | YAMLMap | YAMLSeq): void {
    const document = new Document<typeof root>(undefined, SCHEMA);
    document.contents = root;
    const text = document.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
    this.output += this.hasWritten || this.mayBeAppended ? `---\n${text}` : text;
    this.hasWritten = true;
  }
}
