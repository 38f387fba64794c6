import { alternatingRead, alternatingWrite } from './alternating.js';
import { bytes } from './bytes.js';
import { toInstance, toPlain } from './convert.js';
import { dropInRead, dropInWrite } from './drop-in.js';
import { detached } from './detached.js';
import { parsed, parsedUntyped } from './parsed.js';
import { generation, interfaces, union } from './generated.js';
import { indented } from './indented.js';
import { memory } from './memory.js';
import { pick } from './pick.js';
import { plain } from './plain.js';
import { read } from './read.js';
import { richRead, richWrite } from './rich.js';
import { shuffled } from './shuffled.js';
import { firstUse, importTime } from './startup.js';
import type { Suite } from './suite.js';
import { validate } from './validate.js';
import { write } from './write.js';

/** Every suite, in the order of the report. A new one needs a file in this folder and a line here. */
export const suites: readonly Suite[] = [
  read,
  detached,
  parsed,
  parsedUntyped,
  write,
  bytes,
  pick,
  interfaces,
  union,
  richRead,
  richWrite,
  indented,
  shuffled,
  plain,
  toInstance,
  toPlain,
  dropInRead,
  dropInWrite,
  validate,
  alternatingRead,
  alternatingWrite,
  importTime,
  firstUse,
  generation,
  memory,
];
