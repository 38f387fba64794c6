import { JsonProperty, JsonType, Types } from 'jacquard';

/** The body of every request: about 1 kB. Each server checks it and sends it back. */
export const ORDER = JSON.stringify({
  id: 8_214_700_391,
  placedAt: '2025-03-14T09:26:53.589Z',
  gift: false,
  note: 'Please ring twice, and leave it with the neighbour if nobody answers.',
  address: { name: 'Ada Lovelace', street: '12 St James’s Square', city: 'London', zip: 'SW1Y 4JH' },
  lines: Array.from({ length: 9 }, (_, index) => ({
    sku: `LOOM-${1804 + index * 37}`,
    title: `Punched cards, pattern no. ${index + 1}`,
    quantity: (index % 3) + 1,
    price: 12.5 + index * 3.25,
  })),
});

const required = { required: true };

export class Address {
  @JsonProperty(required) name!: string;
  @JsonProperty(required) street!: string;
  @JsonProperty(required) city!: string;
  @JsonProperty(required) zip!: string;
}

export class Line {
  @JsonProperty(required) sku!: string;
  @JsonProperty(required) title!: string;
  @JsonProperty(required) @JsonType(() => Types.int) quantity!: number;
  @JsonProperty(required) price!: number;
}

export class Order {
  @JsonProperty(required) @JsonType(() => Types.int) id!: number;
  @JsonProperty(required) placedAt!: Date;
  @JsonProperty(required) gift!: boolean;
  @JsonProperty() note?: string;
  @JsonProperty(required) address!: Address;
  @JsonProperty(required) @JsonType(() => [Line]) lines!: Line[];
}
