import { JsonProperty, ObjectMapper } from 'jacquard';

// A gateway edits a document of which it knows only a part, and must pass the rest on exactly as it came.
const incoming = `{
  "id": 9007199254740993,
  "customer": { "full_name": "Ada Lovelace", "card": { "number": "4111111111111111", "expires": "12/30" } },
  "lines": [
    { "sku": "loom", "price": 1200.50 },
    { "sku": "punched cards", "price": 0.10, "tax": { "rate": 0.190 } }
  ]
}`;

class Customer {
  @JsonProperty('full_name') name = '';
}

class Audit {
  @JsonProperty('checked_at') readonly checkedAt = new Date('2024-05-01T12:00:00Z');
}

const mapper = new ObjectMapper();
const order = mapper.readTree(incoming);
if (!order.isObject()) throw new Error('An order must be an object');

const prices = order.findValues('price').map((price) => price.asText());
console.log(`Order ${order.required('id').asBigInt()} has the prices ${prices.join(' and ')}.`);
console.log(`Its coupon is ${order.at('/discount/coupon').asText('missing')}.`);

order.withObject('customer').remove('card');
console.log('Part of it, bound to a class:', mapper.treeToValue(order.required('customer'), Customer));

order.withArray('/meta/audits').add(mapper.valueToTree(new Audit()));
console.log('Passed on without the card, and with every number spelled as before:');
console.log(order.toPrettyString());
