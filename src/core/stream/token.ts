/** The kinds of token. `VALUE_EMBEDDED_OBJECT` is a `Date`, `URL` or the like, and never comes from text. */
export const JsonToken = {
  START_OBJECT: 'START_OBJECT',
  END_OBJECT: 'END_OBJECT',
  START_ARRAY: 'START_ARRAY',
  END_ARRAY: 'END_ARRAY',
  FIELD_NAME: 'FIELD_NAME',
  VALUE_STRING: 'VALUE_STRING',
  VALUE_NUMBER_INT: 'VALUE_NUMBER_INT',
  VALUE_NUMBER_FLOAT: 'VALUE_NUMBER_FLOAT',
  VALUE_TRUE: 'VALUE_TRUE',
  VALUE_FALSE: 'VALUE_FALSE',
  VALUE_NULL: 'VALUE_NULL',
  VALUE_EMBEDDED_OBJECT: 'VALUE_EMBEDDED_OBJECT',
} as const;
export type JsonToken = keyof typeof JsonToken;

/** The kinds of JSON value that a type can ask for. */
export type JsonShape = 'string' | 'number' | 'boolean' | 'array' | 'object';

export const isStart = (token: JsonToken | undefined): boolean => token === 'START_OBJECT' || token === 'START_ARRAY';

export const isNumber = (token: JsonToken | undefined): boolean =>
  token === 'VALUE_NUMBER_INT' || token === 'VALUE_NUMBER_FLOAT';

/** The shape of the value that starts with this token, if it has one. */
export function shapeOf(token: JsonToken | undefined): JsonShape | undefined {
  if (token === 'VALUE_STRING') return 'string';
  if (token === 'START_OBJECT') return 'object';
  if (token === 'START_ARRAY') return 'array';
  if (token === 'VALUE_TRUE' || token === 'VALUE_FALSE') return 'boolean';
  return isNumber(token) ? 'number' : undefined;
}

/** The text of the tokens that have only one spelling. */
export const FIXED_TEXT: Partial<Record<JsonToken, string>> = {
  START_OBJECT: '{',
  END_OBJECT: '}',
  START_ARRAY: '[',
  END_ARRAY: ']',
  VALUE_TRUE: 'true',
  VALUE_FALSE: 'false',
  VALUE_NULL: 'null',
};
