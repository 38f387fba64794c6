import { array, flag, instant, int, model, oneOf, price, SLUG, text } from './shape.js';

const customer = model('Customer', { id: int(5), name: text(12), email: text(6, SLUG, 'orders@example.') });
const line = model('Line', { sku: text(7, SLUG), quantity: int(1), price });

/** An order of about 260 bytes: the body of a typical request. */
export const small = model('Order', {
  id: int(6),
  status: oneOf('open', 'shipped'),
  placed: instant,
  paid: flag,
  customer,
  lines: array(line, 2),
});
