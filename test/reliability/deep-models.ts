import {
  JsonAnyGetter,
  JsonAnySetter,
  JsonCreator,
  JsonDeserialize,
  JsonIdentityInfo,
  JsonMerge,
  JsonNode,
  JsonProperty,
  JsonSubTypes,
  JsonType,
  JsonTypeInfo,
  JsonUnwrapped,
  ObjectIdGenerators,
  Types,
  type TypeToken,
} from 'jacquard';

// Each of these reads `{"value":{"value":...,"kind":"link"},"kind":"link"}`, however deep, in its own way.

export class Chain {
  @JsonType(() => Chain) value?: Chain;
  @JsonType(() => String) kind?: string;
}

@JsonCreator({ properties: ['value', 'kind'] })
class Created {
  @JsonType(() => Created) value?: Created;
  @JsonType(() => String) kind: string;

  constructor(value: Created | undefined, kind: string) {
    this.value = value;
    this.kind = kind;
  }
}

@JsonTypeInfo({ use: 'NAME', property: 'kind' })
@JsonSubTypes([{ value: () => Link, name: 'link' }])
abstract class Tagged {}

class Link extends Tagged {
  @JsonType(() => Tagged) value?: Tagged;
}

@JsonIdentityInfo({ generator: ObjectIdGenerators.IntSequenceGenerator, property: 'id' })
class Identified {
  @JsonType(() => Identified) value?: Identified;
  @JsonType(() => String) kind?: string;
}

class Either {
  @JsonType(() => Types.union(Boolean, Either)) value?: boolean | Either;
  @JsonType(() => String) kind?: string;
}

class Merged {
  @JsonMerge() @JsonType(() => Merged) value?: Merged;
  @JsonType(() => String) kind?: string;
}

class Open {
  @JsonAnyGetter() @JsonAnySetter() @JsonType(() => Types.record(Open)) rest: Record<string, Open> = {};
  @JsonType(() => String) kind?: string;
}

class Inside {
  @JsonType(() => Outside) value?: object;
  @JsonType(() => String) kind?: string;
}

class Outside {
  @JsonUnwrapped() @JsonType(() => Inside) inside?: Inside;
}

class Handled {
  @JsonProperty({ type: () => Handled })
  @JsonDeserialize({ using: (parser, context) => context.readValue(parser, Handled) })
  value?: Handled;
  @JsonType(() => String) kind?: string;
}

export const DEEP_MODELS: Record<string, TypeToken> = {
  fields: Chain,
  creators: Created,
  'type ids': Tagged,
  'object ids': Identified,
  unions: Either,
  merges: Merged,
  'any-setters': Open,
  unwrapping: Outside,
  'custom deserializers': Handled,
  'plain values': Types.unknown,
  trees: JsonNode,
};
