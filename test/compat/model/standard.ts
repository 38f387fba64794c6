import { JsonProperty } from 'jacquard';
import { report, roundTrip } from './scenario.js';

class Account {
  @JsonProperty('cents', { type: () => BigInt }) #balance = 0n;
  @JsonProperty('owner_name') accessor owner = '';

  describe(): string {
    return `${this.owner} ${typeof this.#balance} ${this.#balance}`;
  }
}

void report({ privateFields: roundTrip('{"cents":12,"owner_name":"Ada"}', Account, (account) => account.describe()) });
