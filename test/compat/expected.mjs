import { deepStrictEqual } from 'node:assert';

/** The document that the model reads, and must write back as it is. */
export const CUSTOMER =
  '{"customer_id":9007199254740993,"orders":[{"total":{"amount":9.5,"currency":"€"},"payments":[' +
  '{"kind":"card","paid_at":"2024-02-29T12:00:00.000Z","last_digits":"4242"},' +
  '{"kind":"cash","paid_at":"2024-03-01T12:00:00.000Z"}],"note":"🧵"}]}';

const parameters = ['bigint', '{"cents":12}'];
const ofDialect = {
  legacy: { parameters },
  metadata: { parameters, designType: ['true', '{"sum":{"amount":1,"currency":"€"}}'] },
  standard: { privateFields: ['Ada bigint 12', '{"cents":12,"owner_name":"Ada"}'] },
};

/** The ways to compile decorators. `metadata` is the legacy one with `emitDecoratorMetadata`. Each has its main file. */
export const DIALECTS = Object.keys(ofDialect);

/** Asserts that the line which the model printed shows it working, on this engine. */
export function assertWorks(printed, dialect, engine = 'compiled') {
  deepStrictEqual(JSON.parse(printed), {
    instances: { order: true, mixIn: true, subtypes: true, inherited: true, backReference: true },
    written: CUSTOMER,
    streamed: CUSTOMER,
    error: 'InvalidTypeIdError at /orders/0/payments/0',
    engine,
    ...ofDialect[dialect],
  });
}
