import { JsonProperty, JsonType, JsonTypeInfo, JsonTypeName, Types } from 'jacquard';

const Strings = Types.record(String);

export class Metadata {
  @JsonProperty() name?: string;
  @JsonType(() => Strings) labels?: Record<string, string>;
}

/** Any document of a manifest. Its `kind` selects the class. */
@JsonTypeInfo({ use: 'NAME', property: 'kind' })
export abstract class Resource {
  @JsonProperty({ required: true }) apiVersion!: string;
  @JsonProperty({ required: true }) metadata!: Metadata;
}

@JsonTypeName('ConfigMap')
export class ConfigMap extends Resource {
  @JsonType(() => Strings) data: Record<string, string> = {};
}

export class ContainerPort {
  @JsonProperty() name?: string;
  @JsonType(() => Types.int) containerPort!: number;
}

export class Container {
  @JsonProperty() name!: string;
  @JsonProperty() image!: string;
  @JsonType(() => [ContainerPort]) ports: ContainerPort[] = [];
}

export class PodSpec {
  @JsonType(() => [Container]) containers: Container[] = [];
}

export class PodTemplate {
  metadata = new Metadata();
  spec = new PodSpec();
}

export class Selector {
  @JsonType(() => Strings) matchLabels: Record<string, string> = {};
}

export class DeploymentSpec {
  @JsonType(() => Types.int) replicas = 1;
  selector = new Selector();
  template = new PodTemplate();
}

@JsonTypeName('Deployment')
export class Deployment extends Resource {
  spec = new DeploymentSpec();
}

export class ServicePort {
  @JsonType(() => Types.int) port!: number;
  /** The number or the name of a container's port. */
  @JsonType(() => Types.union(Types.int, String)) targetPort?: number | string;
}

export class ServiceSpec {
  @JsonType(() => Strings) selector: Record<string, string> = {};
  @JsonType(() => [ServicePort]) ports: ServicePort[] = [];
}

@JsonTypeName('Service')
export class Service extends Resource {
  spec = new ServiceSpec();
}
