import { JsonCreator, JsonProperty } from 'jacquard';
import { roundTrip } from './scenario.js';

@JsonCreator()
class Account {
  readonly #balance: bigint;

  constructor(@JsonProperty('cents', { type: () => BigInt }) balance: bigint) {
    this.#balance = balance;
  }

  @JsonProperty('cents', { type: () => BigInt })
  get balance(): bigint {
    return this.#balance;
  }
}

export const parameters = roundTrip('{"cents":12}', Account, (account) => typeof account.balance);
