import {
  JsonCreator,
  JsonNaming,
  JsonSubTypes,
  JsonType,
  JsonTypeInfo,
  JsonView,
  PropertyNamingStrategies,
  Types,
} from 'jacquard';
import { array, instant, int, leaf, model, numeral, oneOf, price, SLUG, text } from './shape.js';

const snakeCase = JsonNaming(PropertyNamingStrategies.SNAKE_CASE);

/** The view that customers get. */
export class PublicView {}
class StaffView extends PublicView {}

@JsonCreator({ properties: ['amount', 'currency'] })
class Money {
  @JsonType(() => Number) readonly amount: number;
  @JsonType(() => String) readonly currency: string;

  constructor(amount: number, currency: string) {
    this.amount = amount;
    this.currency = currency;
  }
}

@snakeCase
@JsonCreator({ properties: ['productCode', 'quantity', 'unitPrice'] })
class InvoiceLine {
  @JsonType(() => String) readonly productCode: string;
  @JsonType(() => Types.int) readonly quantity: number;
  @JsonType(() => Money) readonly unitPrice: Money;

  constructor(productCode: string, quantity: number, unitPrice: Money) {
    this.productCode = productCode;
    this.quantity = quantity;
    this.unitPrice = unitPrice;
  }
}

@snakeCase
@JsonTypeInfo({ use: 'NAME', property: 'method' })
@JsonSubTypes([
  { value: () => CardPayment, name: 'card' },
  { value: () => BankTransfer, name: 'transfer' },
])
abstract class Payment {
  @JsonType(() => Date) paidAt!: Date;
  @JsonType(() => Money) total!: Money;
}

class CardPayment extends Payment {
  @JsonType(() => String) lastDigits!: string;
}

class BankTransfer extends Payment {
  @JsonType(() => String) accountNumber!: string;
}

/** A model that uses creators, a naming strategy, type ids, dates and a view together. */
@snakeCase
export class Invoice {
  @JsonType(() => Types.int) invoiceId!: number;
  @JsonType(() => String) customerName!: string;
  @JsonType(() => Date) issuedAt!: Date;
  @JsonType(() => [InvoiceLine]) lineItems: InvoiceLine[] = [];
  @JsonType(() => [Payment]) payments: Payment[] = [];
  @JsonView(StaffView) @JsonType(() => String) staffNote?: string;
}

const money = model('Money', { amount: price, currency: oneOf('EUR', 'USD', 'JPY') });
const payments = [
  model('CardPayment', { method: oneOf('card'), paid_at: instant, total: money, last_digits: numeral(4) }),
  model('BankTransfer', { method: oneOf('transfer'), paid_at: instant, total: money, account_number: numeral(20) }),
];

/** Draws the JSON of 200 {@link Invoice}s. */
export const invoices = array(
  model('Invoice', {
    invoice_id: int(7),
    customer_name: text(16),
    issued_at: instant,
    line_items: array(model('InvoiceLine', { product_code: text(8, SLUG), quantity: int(1), unit_price: money }), 1, 5),
    payments: array(
      leaf('unknown', (random) => random.pick(payments).sample(random)),
      1,
      2,
    ),
    staff_note: text(30),
  }),
  200,
);
