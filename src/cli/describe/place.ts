import type ts from 'typescript';
import type { Definition, Token } from './tokens.js';

/** Where in the source a type stands. */
export interface Place {
  /** The nearest declaration, to which a problem points. */
  readonly at: ts.Node;
  /** How a message names it, such as `Order.lines`. */
  readonly subject: string;
  /** The tokens of the type parameters in scope. */
  readonly parameters: ReadonlyMap<ts.Type, Token>;
  /** The first type that was found to be computed from one of them. Describing any more would be wasted. */
  readonly computed: { token?: Token };
  /** The types being described around this one, within the same definition. */
  readonly enclosing: readonly ts.Type[];
  /** The definition of the outermost of those, if it has a name and no parameters. */
  readonly owner?: Definition;
  /** How many types without a name led here. */
  readonly depth: number;
}

/** The place at the start of a declaration. */
export const placeOf = (at: ts.Node, subject: string, parameters = new Map<ts.Type, Token>()): Place => ({
  at,
  subject,
  parameters,
  computed: {},
  enclosing: [],
  depth: 0,
});
