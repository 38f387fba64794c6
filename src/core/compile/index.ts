import { BeanDeserializer } from '../deser/bean/bean.js';
import type { ReadCompiler } from '../deser/generated.js';
import type { CollectionDeserializer } from '../deser/values/sequences.js';
import { describeType } from '../introspect/resolved-type.js';
import type { WriteCompiler } from '../ser/generated.js';
import { evaluate } from './code.js';
import { beanReader } from './read/bean.js';
import { TEXT } from './read/text.js';
import { VALUES } from './read/values.js';
import { toBytes } from './write/bytes.js';
import { toValues } from './write/values.js';

export { canGenerateCode } from './code.js';

export const READ_COMPILER: ReadCompiler = (given, kind) => {
  const deserializer = given as BeanDeserializer | CollectionDeserializer;
  const source = kind === 'text' ? TEXT : VALUES;
  return evaluate(
    deserializer instanceof BeanDeserializer ? beanReader(source, deserializer) : source.collection(deserializer),
    `read ${describeType(deserializer.type)}`,
  );
};

export const WRITE_COMPILER: WriteCompiler = { toBytes, toValues };
