import { JsonIgnore, JsonProperty, JsonType, JsonView, Types } from 'jacquard';

export class Staff {}
export class Customer {}

export class Line {
  @JsonProperty({ required: true }) sku!: string;
  @JsonType(() => Types.int) quantity = 1;
}

export class Order {
  @JsonProperty('order_id') id?: bigint;
  @JsonType(() => [Line]) lines: Line[] = [];
  @JsonType(() => Types.unknown) extra?: unknown;
}

export class OrderPath {
  @JsonProperty() id!: bigint;
}

export class Page {
  @JsonType(() => Types.int) limit = 20;
  @JsonType(() => [Types.int]) size?: number[];
}

export class User {
  name = 'ada';
  @JsonView(Staff) salary = 7;
  @JsonIgnore() password = 'hunter2';
}

export class Upload {
  @JsonType(() => Types.int) copies = 1;
  @JsonType(() => File) file?: File;
}
