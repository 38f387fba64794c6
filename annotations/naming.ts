import type { Engine, Handler } from './handler.js';

/** Gives the JSON name of a member that has no explicit one. The member knows its class as `owner`. */
export type PropertyNamingStrategy = Handler<'translate', (name: string, member: Engine<'member'>) => string>;

// A run of capitals is one word, and one leading underscore is dropped.
const snake = (name: string): string => name.replace(/^_/, '').replace(/(?<=[^_\p{Lu}])\p{Lu}/gu, '_$&');

// The last capital of a run starts the next word: `parseURLText` is `parse-url-text`.
const separated =
  (separator: string) =>
  (name: string): string =>
    name.replace(/(?<=\P{Lu})\p{Lu}|(?<=\p{Lu})\p{Lu}(?=\P{Lu})/gu, `${separator}$&`).toLowerCase();

/** Jackson's naming strategies, each shown on `firstName`. */
export const PropertyNamingStrategies = {
  /** `firstName` */
  LOWER_CAMEL_CASE: (name: string): string => name,
  /** `FirstName` */
  UPPER_CAMEL_CASE: (name: string): string => name.charAt(0).toUpperCase() + name.slice(1),
  /** `first_name` */
  SNAKE_CASE: (name: string): string => snake(name).toLowerCase(),
  /** `FIRST_NAME` */
  UPPER_SNAKE_CASE: (name: string): string => snake(name).toUpperCase(),
  /** `firstname` */
  LOWER_CASE: (name: string): string => name.toLowerCase(),
  /** `first-name` */
  KEBAB_CASE: separated('-'),
  /** `first.name` */
  LOWER_DOT_CASE: separated('.'),
} as const;
