import * as original from 'class-transformer';
import * as dropIn from 'jacquard/class-transformer';
import { transformerClassOf } from '../libraries/class-transformer.js';
import { documentSuite } from './suite.js';

const libraries = [
  { label: 'class-transformer', library: original },
  { label: 'jacquard/class-transformer', library: dropIn },
];

/** The same call on the same classes, with only the import changed. */
export const dropInRead = documentSuite('drop-in-read', 'plainToInstance(T, plain)', ({ shape, text }) => {
  const type = transformerClassOf(shape);
  const plain: unknown = JSON.parse(text);
  return libraries.map(({ label, library }) => ({ label, run: () => library.plainToInstance(type, plain) }));
});

/** The way back, from the same instances. */
export const dropInWrite = documentSuite('drop-in-write', 'instanceToPlain(instance)', ({ shape, text }) => {
  const instance = original.plainToInstance(transformerClassOf(shape), JSON.parse(text));
  return libraries.map(({ label, library }) => ({ label, run: () => library.instanceToPlain(instance) }));
});
