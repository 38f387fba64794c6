import { JsonCreator, JsonIgnore, JsonManagedReference, JsonProperty } from 'jacquard/annotations';
import { Order } from './order.js';

@JsonCreator({ properties: ['id'] })
export class Customer {
  @JsonProperty('customer_id', { type: () => BigInt }) readonly id: bigint;
  @JsonManagedReference() @JsonProperty({ type: () => [Order] }) orders: Order[] = [];
  @JsonIgnore() password = 'hidden';

  constructor(id: bigint) {
    this.id = id;
  }
}
