import { JsonCreator, JsonIgnore, JsonProperty, JsonType, JsonView, Types } from 'jacquard';
import { Min } from 'class-validator';

/** The view for lists of orders. */
export class Summary {}
/** The view for one order. */
export class Detail extends Summary {}

@JsonCreator({ properties: ['sku', 'quantity'] })
export class Line {
  @JsonProperty({ required: true }) readonly sku: string;
  @JsonProperty({ type: () => Types.int, required: true }) readonly quantity: number;

  constructor(sku: string, quantity: number) {
    this.sku = sku;
    this.quantity = quantity;
  }
}

export class Order {
  @JsonProperty('order_id', { type: () => BigInt, required: true }) id!: bigint;
  @JsonProperty('placed_at', { type: () => Date }) placedAt?: Date;
  @JsonView(Detail) @JsonType(() => [Line]) lines: Line[] = [];
  @JsonIgnore() fraudScore = 0.02;

  hasSku(sku: string): boolean {
    return this.lines.some((line) => line.sku === sku);
  }
}

export class OrderSearch {
  @JsonType(() => [String]) sku: string[] = [];
  @JsonType(() => Types.int) @Min(1) limit = 20;
}
