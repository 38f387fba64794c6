import { JsonProperty, ObjectMapper } from 'jacquard';
import { at, decimal, formatOf, int, list, object, oneOf, string, transform, when } from 'jacquard/functional';

class Cat {
  @JsonProperty({ type: () => string().minLength(1) }) name = '';
  @JsonProperty({ type: () => int().min(0).max(9) }) lives = 9;
}

/** Has no decorators: its two formats are kept outside it. */
class Dog {
  constructor(readonly names: string[]) {}
}

const dogV1 = at('name', string()).imap(
  (name) => new Dog([name]),
  (dog) => dog.names[0],
);
const dogV2 = at('names', list(string()).minLength(1)).imap(
  (names) => new Dog(names),
  (dog) => dog.names,
);

const pet = oneOf(
  when({ type: 'cat' }, at('data', formatOf(Cat)), (it) => it instanceof Cat),
  when({ type: 'dog', version: 2 }, at('data', dogV2), (it) => it instanceof Dog),
  when({ type: 'dog', version: 1 }, at('data', dogV1), () => false),
);
const booking = object({ price: decimal().min(0), pets: list(pet) });

const request = `{
  "price": 120.50,
  "pets": [
    { "type": "cat", "data": { "name": "Tom" } },
    { "type": "dog", "version": 1, "data": { "name": "Rex" } }
  ]
}`;

const mapper = new ObjectMapper();
const value = mapper.readValue(request, booking);
console.log('Read:', value.price, ...value.pets);
console.log('Written, with the dog as version 2:', booking.write(value));

const spoiled = transform(request)
  .update(
    'price',
    decimal().map((price) => -Number(price)),
  )
  .insert(['pets', 0, 'data', 'lives'], 10)
  .remove(['pets', 1, 'version'])
  .as(booking);

if (!spoiled.ok) {
  console.log(`After three edits, the step "${spoiled.step.name}" finds:`);
  for (const { pointer, message } of spoiled.errors) console.log(`  ${pointer}: ${message}`);
}
