import { JsonIgnore, JsonProperty, JsonType, Types } from 'jacquard';

export class Book {
  /** The server chooses it. It is too large for a `number`, and keeps every digit. */
  @JsonProperty({ access: 'READ_ONLY' }) id: bigint = 0n;
  @JsonProperty({ required: true }) title!: string;
  @JsonType(() => Types.int) year?: number;
  @JsonType(() => [String]) tags: string[] = [];
  /** No client can see or set it. */
  @JsonIgnore() purchasePrice = 0;
}

export class BookPath {
  @JsonProperty() id!: bigint;
}

export class Search {
  @JsonType(() => [Types.int]) year: number[] = [];
  @JsonType(() => Types.int) limit = 20;
}

export class Cover {
  @JsonProperty({ type: () => File, required: true }) image!: File;
}
