import { type Position, StreamConstraintsError } from '../../../core/errors/index.js';
import type { StreamReadConstraints } from '../../../core/stream/limits.js';

/** Reading a document recurses, and running out of stack at the wrong moment can abort the whole process. */
export const DEEPEST_YAML = 500;

/** All the limits on one document. */
export interface YamlLimits extends StreamReadConstraints {
  readonly maxAliasExpansion: number;
  readonly maxValueCount: number;
}

/** What a mapper reads its documents with. */
export interface YamlSettings {
  readonly limits: YamlLimits;
  /** What the user's tags mean, by their names as `Directives.nameOf` gives them. */
  readonly tags: ReadonlyMap<string, (value: unknown) => unknown>;
}

const SUBJECTS = { maxAliasExpansion: 'The alias expansion', maxValueCount: 'The document' };

/** The error for going past a limit that only YAML has. */
export const yamlLimitError = (
  limits: YamlLimits,
  limit: keyof typeof SUBJECTS,
  position: Position,
): StreamConstraintsError =>
  new StreamConstraintsError(`${SUBJECTS[limit]} is past the limit of ${limits[limit]} values`, {
    ...position,
    remedy: `To allow more, raise ${limit} in the options of YamlMapper.`,
  });
