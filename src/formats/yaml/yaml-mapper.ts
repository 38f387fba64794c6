import { InvalidDefinitionError, quote } from '../../core/errors/index.js';
import { ObjectMapper } from '../../core/mapper/object-mapper.js';
import type { StreamOptions } from '../../core/stream/options.js';
import { decodeDocument } from '../../core/stream/read/encoding.js';
import { MultiDocumentParser, splitDocuments } from './read/documents.js';
import { DEEPEST_YAML, type YamlSettings } from './read/settings.js';
import { isStandardTag } from './read/tags.js';
import { YamlGenerator } from './yaml-generator.js';

/** The settings that only YAML has. */
export interface YamlOptions {
  /** How many values aliases and merge keys may repeat in one document. 1,000,000 unless given; 0 forbids them. */
  readonly maxAliasExpansion?: number;
  /** How many scalars, maps and sequences one document may hold, not counting keys. 5,000,000 unless given. */
  readonly maxValueCount?: number;
  /**
   * What tags mean, by their names, such as `!Ref`. A function gets the text of a scalar, or a collection as plain values,
   * and gives the plain value that is read in its place. It may be called more than once for a value.
   */
  readonly tags?: Readonly<Record<string, (value: unknown) => unknown>>;
}

function checkedTags(tags: NonNullable<YamlOptions['tags']>): YamlSettings['tags'] {
  for (const [name, meaning] of Object.entries(tags)) {
    if (isStandardTag(name))
      throw new InvalidDefinitionError(`The standard tag ${name} cannot be given another meaning`);
    if (!/^!|:/.test(name))
      throw new InvalidDefinitionError(`${quote(name)} is not a tag`, { remedy: 'A tag starts with !, or is a URI.' });
    if (typeof meaning !== 'function') throw new InvalidDefinitionError(`The tag ${name} needs a function`);
  }
  return new Map(Object.entries(tags));
}

/** An `ObjectMapper` that reads and writes YAML. The documents of one input are successive root values. */
export class YamlMapper extends ObjectMapper {
  constructor({ maxAliasExpansion = 1_000_000, maxValueCount = 5_000_000, tags = {} }: YamlOptions = {}) {
    const ownLimits = { maxAliasExpansion, maxValueCount };
    for (const [name, limit] of Object.entries(ownLimits))
      if (!(limit >= 0)) throw new InvalidDefinitionError(`${name} cannot be limited to ${limit}`);
    const meanings = checkedTags(tags);
    const settingsOf = ({ limits }: StreamOptions): YamlSettings => ({
      limits: { ...limits, ...ownLimits },
      tags: meanings,
    });
    super({
      createParser(input, options, encoding) {
        const text = typeof input === 'string' ? input : decodeDocument(input, options, encoding);
        return new MultiDocumentParser(text, options, settingsOf(options));
      },
      createSplitter: (options) => splitDocuments(options, settingsOf(options)),
      createGenerator: (options) => new YamlGenerator(options),
    });
    this.setStreamReadConstraints({ maxNestingDepth: DEEPEST_YAML });
  }
}
