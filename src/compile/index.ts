import type { ReadCompiler } from '../deser/direct.js';
import type { WriteCompiler } from '../ser/direct.js';
import * as readBean from './read-bean.js';
import * as readCollection from './read-collection.js';
import * as writeBean from './write-bean.js';
import * as writeCollection from './write-collection.js';

export { canGenerateCode } from './code.js';

export const READ_COMPILER: ReadCompiler = { bean: readBean.compileBean, collection: readCollection.compileCollection };
export const WRITE_COMPILER: WriteCompiler = {
  bean: writeBean.compileBean,
  collection: writeCollection.compileCollection,
};
