import { Document, Pair, Scalar, type ScalarTag, YAMLMap, YAMLSeq } from 'yaml';
import { DocumentGenerator, type Embedded, type TokenValue } from '../../core/stream/json-generator.js';
import type { JsonToken } from '../../core/stream/token.js';

/** A number as its exact text, which the library would otherwise round or put in quotes. */
class Digits {
  constructor(readonly text: string) {}
}

const DIGITS_TAG: ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  identify: (value) => value instanceof Digits,
  resolve: (text) => new Digits(text),
  stringify: ({ value }) => (value as Digits).text,
};

/** `compat` puts quotes on `no`, `1_000` and dates too, so that a YAML 1.1 reader gets the same strings. */
const SCHEMA = { compat: 'yaml-1.1', customTags: [DIGITS_TAG] };

/** Text that only double quotes keep as it is: a block that starts with white space, or an invisible character. */
const NEEDS_QUOTES = /^\s|[\u2028\u2029\uFEFF\uFFFE\uFFFF]/;

function stringNode(text: string): Scalar {
  const scalar = new Scalar(text);
  if (NEEDS_QUOTES.test(text)) scalar.type = 'QUOTE_DOUBLE';
  return scalar;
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
    if (token === 'VALUE_STRING') return stringNode(value as string);
    if (token === 'VALUE_EMBEDDED_OBJECT') return stringNode((value as Embedded).text);
    if (value === undefined) return new Scalar(token === 'VALUE_NULL' ? null : token === 'VALUE_TRUE');
    if (this.options.features.WRITE_NUMBERS_AS_STRINGS) return stringNode(String(value));
    return new Scalar(typeof value === 'string' ? new Digits(value) : value);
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
    this.output += this.hasWritten ? `---\n${text}` : text;
    this.hasWritten = true;
  }
}
