import { runInThisContext } from 'node:vm';
import type { ClassShape } from '../models/shape.js';

/** A class made from a {@link ClassShape}. */
export type ModelClass = new () => object;

let declared = 0;

/**
 * Compiles the class from source, as tsc would emit it. Classes made by one closure would share a constructor whose
 * stores go megamorphic, which no real model suffers. The file name keeps V8 from sharing code between equal sources.
 */
function declareClass({ name, members }: ClassShape): ModelClass {
  const fields = Object.keys(members()).map((member) => `${JSON.stringify(member)};`);
  return runInThisContext(`(class ${name} { ${fields.join(' ')} })`, { filename: `${name}.${declared++}.js` });
}

/** Gives a library classes of its own: one for each shape, declared and decorated when it is first asked for. */
export function classRegistry(
  decorate: (type: ModelClass, shape: ClassShape) => void,
): (shape: ClassShape) => ModelClass {
  const classes = new Map<ClassShape, ModelClass>();
  return (shape) => {
    let type = classes.get(shape);
    if (!type) {
      classes.set(shape, (type = declareClass(shape)));
      decorate(type, shape);
    }
    return type;
  };
}
