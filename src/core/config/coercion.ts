import { constants } from '../../../annotations/constants.js';

/** The kinds of input that can be coerced to another type. */
export const CoercionInputShape = constants('String', 'Integer', 'Float', 'Boolean', 'EmptyString', 'EmptyArray');
export type CoercionInputShape = keyof typeof CoercionInputShape;

/** What becomes of input of another kind than its type. */
export const CoercionAction = constants('Fail', 'TryConvert', 'AsNull', 'AsEmpty');
export type CoercionAction = keyof typeof CoercionAction;

/** The actions that were set for one type, or for all. */
export type Coercions = Readonly<Partial<Record<CoercionInputShape, CoercionAction>>>;
