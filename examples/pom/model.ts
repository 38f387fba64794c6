import { JsonInclude, JsonProperty, JsonType, Types } from 'jacquard';
import { JacksonXmlCData, JacksonXmlElementWrapper, JacksonXmlProperty, JacksonXmlRootElement } from 'jacquard/xml';

@JsonInclude('NON_EMPTY')
export class Artifact {
  @JsonProperty({ required: true }) groupId!: string;
  @JsonProperty({ required: true }) artifactId!: string;
  @JsonProperty() version?: string;

  /** Such as `org.example:shop:1.10`. */
  coordinates(): string {
    return [this.groupId, this.artifactId, this.version].filter(Boolean).join(':');
  }
}

export class Dependency extends Artifact {
  @JsonType(() => Types.literal('compile', 'provided', 'runtime', 'test'))
  scope: 'compile' | 'provided' | 'runtime' | 'test' = 'compile';

  optional = false;

  @JacksonXmlElementWrapper({ localName: 'exclusions' })
  @JacksonXmlProperty({ localName: 'exclusion' })
  @JsonType(() => [Artifact])
  exclusions: Artifact[] = [];
}

@JacksonXmlRootElement({ localName: 'project' })
export class Project extends Artifact {
  modelVersion = '4.0.0';
  @JsonProperty() name?: string;
  @JacksonXmlCData() description?: string;
  @JsonType(() => Types.map(String, String)) properties = new Map<string, string>();

  @JacksonXmlElementWrapper({ localName: 'modules' })
  @JacksonXmlProperty({ localName: 'module' })
  @JsonType(() => [String])
  modules: string[] = [];

  @JacksonXmlElementWrapper({ localName: 'dependencies' })
  @JacksonXmlProperty({ localName: 'dependency' })
  @JsonType(() => [Dependency])
  dependencies: Dependency[] = [];
}
