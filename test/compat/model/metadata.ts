import { JsonProperty } from 'jacquard';
import { Money } from './money.js';
import { parameters } from './parameters.js';
import { report, roundTrip } from './scenario.js';

class Refund {
  @JsonProperty() sum!: Money;
}

const json = '{"sum":{"amount":1,"currency":"€"}}';
void report({ parameters, designType: roundTrip(json, Refund, ({ sum }) => String(sum instanceof Money)) });
