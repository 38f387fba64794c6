import { JsonBackReference, JsonProperty, JsonPropertyOrder, JsonType } from 'jacquard/annotations';
import { Customer } from './customer.js';
import { Money } from './money.js';
import { Payment } from './payment.js';

// Keeps `emitDecoratorMetadata` from naming a class that is not yet defined.
type Later<T> = T;

// Bun's legacy dialect initializes undecorated fields first, which would change the order.
@JsonPropertyOrder(['total', 'payments', 'note'])
export class Order {
  @JsonBackReference() @JsonType(() => Customer) customer!: Later<Customer>;
  @JsonProperty({ type: () => Money }) total!: Money;
  @JsonProperty({ type: () => [Payment] }) payments: Payment[] = [];
  note = 'none';
}
