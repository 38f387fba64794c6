import { AnnotationIntrospector, JacksonAnnotationIntrospector, JsonCreator, ObjectMapper } from 'jacquard';
import {
  ClassTransformerIntrospector,
  Exclude,
  Expose,
  instanceToPlain,
  plainToInstance,
  Type,
} from 'jacquard/class-transformer';

// This class has moved to Jacquard's decorators, to get its constructor called with arguments.
@JsonCreator({ properties: ['cents', 'currency'] })
class Money {
  constructor(
    readonly cents: number,
    readonly currency: string,
  ) {}
}

// This one is as it was written for class-transformer.
class Customer {
  @Expose({ name: 'customer_id' }) id!: bigint;
  @Expose({ groups: ['support'] }) email!: string;
  @Exclude({ toPlainOnly: true }) password!: string;
  @Type(() => Boolean) subscribed!: boolean;
  @Type(() => Money) credit!: Money;
}

const form = {
  customer_id: 7n,
  email: 'ada@example.com',
  password: 'secret',
  subscribed: 'false',
  credit: { cents: 1250, currency: 'EUR' },
};
const customer = plainToInstance(Customer, form, { groups: ['support'] });
console.log('Read:', customer);
console.log('For everyone:', instanceToPlain(customer));
console.log('For support:', instanceToPlain(customer, { groups: ['support'] }));

// A mapper reads the same classes straight from text, where JSON.parse would round the id.
const mapper = new ObjectMapper().setAnnotationIntrospector(
  AnnotationIntrospector.pair(new JacksonAnnotationIntrospector(), new ClassTransformerIntrospector()),
);
const exact = mapper.readValue('{"customer_id":9007199254740993,"password":"secret"}', Customer);
console.log('Through a mapper:', mapper.writeValueAsString(exact));
