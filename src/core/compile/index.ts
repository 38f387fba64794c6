import { BeanDeserializer } from '../deser/bean/bean.js';
import type { ReadCompiler } from '../deser/generated.js';
import { describeType } from '../introspect/resolved-type.js';
import { BeanSerializer } from '../ser/bean/bean.js';
import type { WriteCompiler } from '../ser/generated.js';
import { evaluate } from './code.js';
import { beanReader } from './read/bean.js';
import { TEXT } from './read/text.js';
import { VALUES } from './read/values.js';
import { beanToBytes, collectionToBytes } from './write/bytes.js';
import { copyValue } from './write/copy.js';
import { PlainTarget } from './write/copy-target.js';
import { toText } from './write/text.js';

export { canGenerateCode } from './code.js';

export const READ_COMPILER: ReadCompiler = (deserializer, kind) => {
  const source = kind === 'text' ? TEXT : VALUES;
  return evaluate(
    deserializer instanceof BeanDeserializer ? beanReader(source, deserializer) : source.collection(deserializer),
    `read ${describeType(deserializer.type)}`,
  );
};

export const WRITE_COMPILER: WriteCompiler = {
  toBytes: (serializer) =>
    serializer instanceof BeanSerializer ? beanToBytes(serializer) : collectionToBytes(serializer),

  toPlain: (writer, value, options, context) => copyValue(writer, value, 0, new PlainTarget(options), context),

  toText,
};
