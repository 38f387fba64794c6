export type Payment = { kind: 'card'; last4: `${number}` } | { kind: 'transfer'; iban: string };

export interface Category {
  name: string;
  parent?: Category;
}

export interface Page<T> {
  items: T[];
  next: string | null;
}

export class Money {
  readonly cents: bigint;

  constructor(cents: bigint) {
    this.cents = cents;
  }
}

export class Order {
  placed!: Date;
  total!: Money;
  /** @minLength 1 */
  categories: Category[] = [];
  paid: Payment | null = null;
  protected etag = 'hidden';
}
