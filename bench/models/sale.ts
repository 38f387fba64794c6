/** A flat record, which every format can hold. */
export class Sale {
  id = 0;
  customer = '';
  city = '';
  note = '';
  price = 0;
  quantity = 0;
  paid = false;
}

export const saleOf = (id: number): Sale => ({
  id,
  customer: `Ada Number ${id % 9973}`,
  city: id % 50 === 0 ? 'Zürich' : 'London',
  note: id % 5 === 0 ? 'Ring twice, then say "parcel"' : `Leave it with the people at ${id % 211}`,
  price: ((id * 7) % 20_000) / 100,
  quantity: id % 9,
  paid: id % 3 > 0,
});
