/** A property name or an array index. */
export type PathSegment = string | number;

/** A place in text. Lines and columns count from 1, the offset from 0, all in UTF-16 code units. */
export interface JsonLocation {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** A place in a document. It has a location only when the document is text. */
export interface Position {
  readonly path: readonly PathSegment[];
  readonly location?: JsonLocation;
}

const LONGEST_QUOTE = 40;
const LONGEST_PATH = 24;

/** Shortens text from the input for use in a message. */
export const excerpt = (text: string): string =>
  text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;

/** Quotes text from the input for use in a message: short, and with control characters escaped. */
export const quote = (text: string): string => JSON.stringify(excerpt(text));

/** The path as an RFC 6901 pointer. */
export const pointerOf = (path: readonly PathSegment[]): string =>
  path.map((segment) => `/${String(segment).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');

function describeSegment(segment: PathSegment): string {
  if (typeof segment === 'number') return `[${segment}]`;
  return /^[A-Za-z_$][\w$]{0,39}$/.test(segment) ? `.${segment}` : `[${quote(segment)}]`;
}

/** Such as `$.orders[3].total (line 12, column 9)`. */
export function describePosition({ path, location }: Position): string {
  const steps = path.map(describeSegment);
  if (steps.length > LONGEST_PATH) steps.splice(LONGEST_PATH / 2, steps.length - LONGEST_PATH, '…');
  return `$${steps.join('')}${location ? ` (line ${location.line}, column ${location.column})` : ''}`;
}
