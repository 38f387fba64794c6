/** An object whose properties hold their own names, standing for a Java enum. */
export type Constants<Name extends string> = { readonly [N in Name]: N };

export const constants = <const Name extends string>(...names: Name[]): Constants<Name> =>
  Object.freeze(Object.fromEntries(names.map((name) => [name, name]))) as Constants<Name>;

/** Which values `@JsonInclude` writes. */
export const Include = constants(
  'ALWAYS',
  'NON_NULL',
  'NON_ABSENT',
  'NON_EMPTY',
  'NON_DEFAULT',
  'CUSTOM',
  'USE_DEFAULTS',
);
export type Include = keyof typeof Include;

/** `READ_ONLY` is written but never set from input; `WRITE_ONLY` is set but never written. */
export const Access = constants('AUTO', 'READ_ONLY', 'WRITE_ONLY', 'READ_WRITE');
export type Access = keyof typeof Access;

/** What a null in the input does. */
export const Nulls = constants('SET', 'SKIP', 'FAIL', 'AS_EMPTY', 'DEFAULT');
export type Nulls = keyof typeof Nulls;

/** Whether undecorated members are found. `PUBLIC_ONLY` leaves out names that start with `_`. */
export const Visibility = constants('ANY', 'PUBLIC_ONLY', 'NONE', 'DEFAULT');
export type Visibility = keyof typeof Visibility;

/** The JSON shape that `@JsonFormat` asks for. */
export const Shape = constants(
  'ANY',
  'NATURAL',
  'STRING',
  'NUMBER',
  'NUMBER_INT',
  'NUMBER_FLOAT',
  'BOOLEAN',
  'ARRAY',
  'OBJECT',
);
export type Shape = keyof typeof Shape;

/** What a type id is made of. */
export const Id = constants('NONE', 'NAME', 'SIMPLE_NAME', 'CLASS', 'MINIMAL_CLASS', 'DEDUCTION', 'CUSTOM');
export type Id = keyof typeof Id;

/** Where a type id stands. */
export const As = constants('PROPERTY', 'EXISTING_PROPERTY', 'EXTERNAL_PROPERTY', 'WRAPPER_OBJECT', 'WRAPPER_ARRAY');
export type As = keyof typeof As;

/** Whether a creator takes named arguments or the whole value. */
export const Mode = constants('DEFAULT', 'PROPERTIES', 'DELEGATING', 'DISABLED');
export type Mode = keyof typeof Mode;

/** Whether a value is written by its run-time class or by its declared one. */
export const Typing = constants('DYNAMIC', 'STATIC', 'DEFAULT_TYPING');
export type Typing = keyof typeof Typing;
