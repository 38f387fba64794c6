import 'reflect-metadata';
import { Expose, instanceToPlain, plainToInstance, Type } from 'class-transformer';
import type { ClassShape, Shape } from '../models/shape.js';
import { classRegistry, type ModelClass } from './classes.js';
import { textEntrant, type Reader, type Writer } from './library.js';

const label = 'class-transformer';

function classWithin(shape: Shape): ClassShape | undefined {
  if (shape.kind === 'class') return shape;
  return 'of' in shape ? classWithin(shape.of) : undefined;
}

function declare(
  type: ModelClass,
  shape: ClassShape,
  classOf: (shape: ClassShape) => ModelClass,
  exposes: boolean,
): void {
  for (const [name, member] of Object.entries(shape.members())) {
    if (exposes) Expose()(type.prototype, name);
    const inner = classWithin(member);
    if (!inner) continue;
    // A Map is its only keyed container of instances.
    if (member.kind === 'record') Reflect.defineMetadata('design:type', Map, type.prototype, name);
    const innerType = classOf(inner);
    Type(() => innerType)(type.prototype, name);
  }
}

// Its fastest use declares only the members that hold classes, and copies the rest unchecked, unknown ones too.
const classOf: (shape: ClassShape) => ModelClass = classRegistry((type, shape) => declare(type, shape, classOf, false));

// To rename or drop properties, as a mapper does, every member needs `@Expose`.
const exposedClassOf: (shape: ClassShape) => ModelClass = classRegistry((type, shape) =>
  declare(type, shape, exposedClassOf, true),
);

/** class-transformer with `@Expose` on every member, after `JSON.parse`. */
export const exposingClassTransformer: Reader = {
  reading({ shape, text }) {
    const type = exposedClassOf(classWithin(shape)!);
    return { label: `${label}, @Expose`, run: () => plainToInstance(type, JSON.parse(text)) };
  },
};

/** The class to give `plainToInstance` for a class or an array of one. */
export function transformerClassOf(shape: Shape): ModelClass {
  return classOf(classWithin(shape)!);
}

/** class-transformer, after `JSON.parse` or before `JSON.stringify`. */
export const classTransformer: Reader & Writer = {
  reading({ shape, text }) {
    const type = transformerClassOf(shape);
    return { label, run: () => plainToInstance(type, JSON.parse(text)) };
  },
  writing(document) {
    const value = this.reading(document).run();
    return textEntrant(label, () => JSON.stringify(instanceToPlain(value)));
  },
};
