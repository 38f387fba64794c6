import { excerpt } from '../../../core/errors/index.js';
import { codePointOf } from '../vocabulary.js';
import { type Element, labelOf } from './element.js';

/** What is wrong with text that is not XML, and what to do about it. */
export interface SyntaxFault {
  readonly fault: string;
  readonly remedy?: string;
}

/** Where the parser stood when it complained. */
export interface FaultContext {
  /** The innermost element that is still open. */
  readonly element: Element | undefined;
  readonly line: number;
  /** The character that it had just read. */
  readonly character: string;
  /** The name in the last reference that it met, such as `nbsp`. */
  readonly entity: string;
}

const LONGEST_MESSAGE = 120;

/** The fault of an `&` that stands for itself. */
export const BARE_AMPERSAND: SyntaxFault = { fault: 'an "&" starts no reference', remedy: 'Write it as &amp;.' };
const BARE_BRACKET: SyntaxFault = { fault: 'a "<" starts no tag', remedy: 'Write it as &lt;.' };

/** Puts a message of saxes in terms of what the author of the document has to change. */
export function explain(message: string, { element, line, character, entity }: FaultContext): SyntaxFault {
  if (element && /^(?:unexpected close tag|unclosed tag)/.test(message)) {
    const { line: opened } = element.location;
    const endTag = labelOf(element).replace('<', '</');
    return {
      fault: message.startsWith('unclosed') ? `it ends before ${endTag}` : `expected ${endTag}`,
      remedy: opened === line ? undefined : `That element starts on line ${opened}.`,
    };
  }
  switch (message) {
    case 'undefined entity':
      return {
        fault: `undefined entity &${excerpt(entity)};`,
        remedy: 'Entities of HTML or of a DTD are never expanded: write the text or a character reference.',
      };
    case 'malformed character entity':
      return { fault: `&${excerpt(entity)}; is no character that XML allows` };
    case 'disallowed character in entity name':
      return BARE_AMPERSAND;
    case 'disallowed character in tag name':
      return { fault: message, remedy: 'If the "<" before it is text, write that as &lt;.' };
    case 'disallowed character':
      return character === '<' ? BARE_BRACKET : { fault: `the character ${codePointOf(character)} is not allowed` };
    case 'an XML declaration must be at the start of the document':
      return { fault: message, remedy: 'Remove what comes before "<?xml", even white space.' };
    default:
      return { fault: message.slice(0, LONGEST_MESSAGE) };
  }
}
