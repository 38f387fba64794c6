import { InvalidDefinitionError } from '../../core/errors/index.js';
import { ObjectMapper } from '../../core/mapper/object-mapper.js';
import { decodeDocument } from '../../core/stream/read/encoding.js';
import { DEEPEST_YAML, YamlSource } from './source.js';
import { YamlGenerator } from './yaml-generator.js';
import { YamlParser } from './yaml-parser.js';

/** The settings that only YAML has. */
export interface YamlOptions {
  /** How many values aliases and merge keys may repeat in one document. 1,000,000 unless given; 0 forbids them. */
  readonly maxAliasExpansion?: number;
}

/** An `ObjectMapper` that reads and writes YAML 1.2. The documents of one input are successive root values. */
export class YamlMapper extends ObjectMapper {
  constructor({ maxAliasExpansion = 1_000_000 }: YamlOptions = {}) {
    if (!(maxAliasExpansion >= 0))
      throw new InvalidDefinitionError(`maxAliasExpansion cannot be limited to ${maxAliasExpansion}`);
    super({
      createParser(input, options, encoding) {
        const text = typeof input === 'string' ? input : decodeDocument(input, options, encoding);
        return YamlParser.of(new YamlSource(text, { ...options.limits, maxAliasExpansion }), options);
      },
      createGenerator: (options) => new YamlGenerator(options),
    });
    this.setStreamReadConstraints({ maxNestingDepth: DEEPEST_YAML });
  }
}
