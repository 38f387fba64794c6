import { MapperFeature, ObjectMapper } from 'jacquard';
import { Money, Order, Page, types } from './shop.types.ts';

const mapper = new ObjectMapper().enable(MapperFeature.EAGER_CODE_GENERATION).registerModule(types);
const order = `{"placed":0,"total":{"cents":9007199254740993},"categories":[{"name":"a","parent":{"name":"b"}}]}`;
const page = mapper.readValue(`{"items":[${order}],"next":null}`, Page(Order));
const result = mapper.validate('{"placed":null,"categories":[],"paid":{"kind":"card","last4":"x"}}', Order);

console.log(String(page.items[0].total instanceof Money));
console.log(mapper.writeValueAsString(page));
console.log(result.ok ? '' : result.errors.map(({ pointer }) => pointer).join());
