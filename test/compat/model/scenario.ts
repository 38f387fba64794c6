import { JsonCreator, JsonMappingError, ObjectMapper, type Class } from 'jacquard';
import { Customer } from './customer.js';
import { Money } from './money.js';
import { Order } from './order.js';
import { Card, Cash } from './payment.js';

// A browser is served this text from /customer.json.
const CUSTOMER =
  '{"customer_id":9007199254740993,"orders":[{"total":{"amount":9.5,"currency":"€"},"payments":[' +
  '{"kind":"card","paid_at":"2024-02-29T12:00:00.000Z","last_digits":"4242"},' +
  '{"kind":"cash","paid_at":"2024-03-01T12:00:00.000Z"}],"note":"🧵"}]}';

@JsonCreator({ properties: ['amount', 'currency'] })
abstract class MoneyMixIn {}

const mapper = new ObjectMapper().enable('EAGER_CODE_GENERATION').addMixIn(Money, MoneyMixIn);

let generatedFunctions = 0;
function generate(original: FunctionConstructor, args: string[]) {
  const generated = original(...args);
  generatedFunctions++;
  return generated;
}
// Some compilers drop the `new` from `new Function`.
globalThis.Function = new Proxy(Function, {
  construct: generate,
  apply: (original, _, args) => generate(original, args),
});

function errorOf(json: string) {
  try {
    return mapper.readValue(json, Customer);
  } catch (error) {
    return error instanceof JsonMappingError ? `${error.name} at ${error.pointer}` : String(error);
  }
}

/** Reads JSON as a class of one dialect, and tells what it holds and how it is written. */
export function roundTrip<T>(json: string, type: Class<T>, describe: (value: T) => string): string[] {
  const value = mapper.readValue(json, type) as T;
  return [describe(value), mapper.writeValueAsString(value)];
}

/** Prints one line of JSON that tells how the model fared. */
export async function report(dialect: Record<string, string[]>): Promise<void> {
  const customer = mapper.readValue(CUSTOMER, Customer);
  const [order] = customer.orders;
  const [card, cash] = order.payments;
  const response = 'document' in globalThis ? await fetch('/customer.json') : new Response(CUSTOMER);
  const streamed = await mapper.readValueAsync(response, Customer);

  console.log(
    JSON.stringify({
      instances: {
        order: order instanceof Order,
        mixIn: order.total instanceof Money,
        subtypes: card instanceof Card && cash instanceof Cash,
        inherited: card.paidAt instanceof Date,
        backReference: order.customer === customer,
      },
      written: mapper.writeValueAsString(customer),
      streamed: mapper.writeValueAsString(streamed),
      error: errorOf('{"customer_id":1,"orders":[{"payments":[{"kind":"cheque"}]}]}'),
      engine: generatedFunctions > 1 ? 'compiled' : 'plain',
      ...dialect,
    }),
  );
}
