import { Types } from 'jacquard';
import { seededDocument } from '../documents.js';
import { jacquard } from '../libraries/jacquard.js';
import { native, textEntrant } from '../libraries/library.js';
import { Invoice, invoices, PublicView } from '../models/rich.js';
import { race } from '../race.js';
import type { Suite } from './suite.js';

const { label, mapper } = jacquard;

function withoutStaffNotes(plain: object[]): object[] {
  return plain.map((invoice) => Object.fromEntries(Object.entries(invoice).filter(([name]) => name !== 'staff_note')));
}

/** Reading through many features at once. `JSON.parse` does none of their work. */
export const richRead: Suite = {
  name: 'rich-read',
  title: 'readValue with creators, a naming strategy, type ids, dates and a view',
  cases: ['invoices'],
  measure(_name, options) {
    const document = seededDocument(invoices);
    const reader = mapper.readerFor(Types.array(Invoice)).withView(PublicView);
    return race(
      [
        { ...native.reading(document), toData: withoutStaffNotes },
        {
          label,
          run: () => reader.readValue(document.text),
          toData: (value) => JSON.parse(mapper.writeValueAsString(value)),
        },
      ],
      options,
    );
  },
};

/** Writing through the same features. `JSON.stringify` is given the finished plain objects. */
export const richWrite: Suite = {
  name: 'rich-write',
  title: 'writeValueAsString with a naming strategy, type ids, dates and a view',
  cases: ['invoices'],
  measure(_name, options) {
    const { shape, text } = seededDocument(invoices);
    const value = mapper.readValue(text, Types.array(Invoice));
    const writer = mapper.writerWithView(PublicView);
    const expected = { shape, text: JSON.stringify(withoutStaffNotes(JSON.parse(text))) };
    return race([native.writing(expected), textEntrant(label, () => writer.writeValueAsString(value))], options);
  },
};
