import type ts from 'typescript';
import type { Exports } from '../project/exports.js';
import type { Project } from '../project/project.js';
import type { Place } from './place.js';
import type { Cause, Definition, Token } from './tokens.js';
import type { Written } from './written.js';

/** Turns the checker's types into tokens. A type that has none gives an `unmappable` token, and nothing throws. */
export interface Walker {
  readonly project: Project;
  readonly exports: Exports;
  readonly named: { readonly anyValue: Definition };
  readonly classes: { isClass(type: ts.Type): boolean };
  /** The token for a type: a reference if the type has a name, and otherwise its structure. */
  tokenOf(type: ts.Type, written: Written, place: Place): Token;
  /** What a type consists of, whatever its name. */
  structureOf(type: ts.Type, written: Written, place: Place): Token;
  /** The token for a type, or a description of one, that cannot be mapped. */
  unmappable(type: ts.Type | string, place: Place, cause?: Cause): Token;
}
