import { MapperFeature, ObjectMapper, Types } from 'jacquard';
import { assertSameData } from '../agreement.js';
import type { Document } from '../documents.js';
import { parseExactly } from '../json-text.js';
import type { Entrant } from '../race.js';
import { textEntrant, type Reader, type Writer } from './library.js';
import { tokenOf } from './tokens.js';

/** A copy of plain data, but for its arrays of numbers, in which no string is a slice of another. */
function withOwnStrings(value: unknown): unknown {
  if (typeof value === 'string') return JSON.parse(JSON.stringify(value));
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.every(Number.isFinite) ? value : value.map(withOwnStrings);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withOwnStrings(member)]));
}

class Engine implements Reader, Writer {
  constructor(
    readonly label: string,
    readonly mapper: ObjectMapper,
    private readonly copiesStrings = false,
  ) {}

  /** Reads the document, and checks what no peer can be compared on: that every digit survives the way there and back. */
  instanceOf({ shape, text }: Document): unknown {
    const value = this.mapper.readValue(text, tokenOf(shape));
    assertSameData(
      parseExactly(this.mapper.writeValueAsString(value)),
      parseExactly(text),
      `${this.label}'s round trip`,
    );
    return value;
  }

  reading(document: Document): Entrant {
    this.instanceOf(document);
    const { label, mapper } = this;
    const { text } = document;
    const token = tokenOf(document.shape);
    return { label, run: () => mapper.readValue(text, token) };
  }

  /** Instances to write: those that it has just read, or a copy whose strings stand alone, as those of `JSON.parse` do. */
  valueToWrite(document: Document): unknown {
    if (!this.copiesStrings) return this.instanceOf(document);
    const plain = withOwnStrings(this.mapper.convertValue(this.instanceOf(document), Types.unknown));
    return this.mapper.convertValue(plain, tokenOf(document.shape));
  }

  writing(document: Document): Entrant {
    const { label, mapper } = this;
    const value = this.valueToWrite(document);
    return textEntrant(label, () => mapper.writeValueAsString(value));
  }
}

/** Jacquard with default settings. */
export const jacquard = new Engine('Jacquard', new ObjectMapper());

/** The same mapper, given values to write whose strings are no slices of a document. */
export const jacquardWithOwnStrings = new Engine('own strings', jacquard.mapper, true);

/** Jacquard reading strings that keep no document alive. */
export const detachingJacquard = new Engine('DETACH_STRINGS', new ObjectMapper().enable('DETACH_STRINGS'));

/** Jacquard as it runs where code generation is forbidden. */
export const plainJacquard = new Engine(
  'Jacquard, plain',
  new ObjectMapper().disable(MapperFeature.USE_CODE_GENERATION),
);
