import {
  JsonAnySetter,
  JsonCreator,
  JsonIdentityInfo,
  JsonIgnoreProperties,
  JsonSubTypes,
  JsonType,
  JsonTypeInfo,
  ObjectIdGenerators,
  Types,
} from 'jacquard';

export class Row {
  @JsonType(() => Types.int) id = 0;
  @JsonType(() => String) name = '';
}

@JsonTypeInfo({ use: 'NAME', property: 'kind' })
@JsonSubTypes([{ value: () => Branch, name: 'branch' }])
export abstract class Tagged {}

class Branch extends Tagged {
  @JsonType(() => [Number]) load: number[] = [];
  @JsonType(() => Tagged) child?: Tagged;
}

@JsonIgnoreProperties({ ignoreUnknown: true })
export class Skipping {}

export class Open {
  @JsonAnySetter() @JsonType(() => Types.record(Number)) rest: Record<string, number> = {};
}

@JsonIdentityInfo({ generator: ObjectIdGenerators.PropertyGenerator, property: 'id' })
export class Linked {
  @JsonType(() => Types.int) id = 0;
  @JsonType(() => Linked) next?: Linked;
}

@JsonIdentityInfo({ generator: ObjectIdGenerators.PropertyGenerator, property: 'id' })
@JsonCreator({ properties: ['id', 'next'] })
export class Frozen {
  @JsonType(() => Types.int) readonly id: number;
  @JsonType(() => Frozen) readonly next: Frozen | null;

  constructor(id: number, next: Frozen | null) {
    this.id = id;
    this.next = next;
  }
}

/** Only the last property of an object tells this from `Right`. */
export class Left {
  @JsonType(() => Types.union(Left, Right)) child?: object;
  @JsonType(() => [Number]) load: number[] = [];
  @JsonType(() => Boolean) left = false;
}

export class Right {
  @JsonType(() => Types.union(Left, Right)) child?: object;
  @JsonType(() => [Number]) load: number[] = [];
  @JsonType(() => Boolean) right = false;
}
