import { InvalidDefinitionError, type PathSegment } from '../core/errors/index.js';

/** A name, an index, or a list of them that leads inward. A string is always one name, dots and slashes included. */
export type Path = PathSegment | readonly PathSegment[];

const isSegment = (step: unknown): boolean =>
  typeof step === 'string' || (Number.isSafeInteger(step) && (step as number) >= 0);

/** The steps of a path. Throws for one that is neither a name nor an index. */
export function stepsOf(path: Path): readonly PathSegment[] {
  const steps = (Array.isArray(path) ? [...path] : [path]) as PathSegment[];
  if (steps.every(isSegment)) return steps;
  throw new InvalidDefinitionError('A path holds only names, and indexes that are whole and not negative');
}
