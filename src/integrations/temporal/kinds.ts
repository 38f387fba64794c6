/** The names of the Temporal classes that are mapped. */
export const KINDS = [
  'Instant',
  'ZonedDateTime',
  'PlainDateTime',
  'PlainDate',
  'PlainTime',
  'PlainYearMonth',
  'PlainMonthDay',
  'Duration',
] as const;

/** The name of a Temporal class. */
export type Kind = (typeof KINDS)[number];
