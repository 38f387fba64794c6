export { Exclude, Expose, Transform, TransformationType, Type } from 'class-transformer';
export type {
  ClassConstructor,
  ClassTransformOptions,
  DiscriminatorDescriptor,
  ExcludeMetadata,
  ExcludeOptions,
  ExposeMetadata,
  ExposeOptions,
  TargetMap,
  TransformFnParams,
  TransformMetadata,
  TransformOptions,
  TypeHelpOptions,
  TypeMetadata,
  TypeOptions,
} from 'class-transformer';
export {
  classToClass,
  classToClassFromExist,
  classToPlain,
  classToPlainFromExist,
  ClassTransformer,
  deserialize,
  deserializeArray,
  instanceToInstance,
  instanceToPlain,
  plainToClass,
  plainToClassFromExist,
  plainToInstance,
  serialize,
} from './functions.js';
export { ClassTransformerIntrospector } from './introspector.js';
export {
  TransformInstanceToInstance,
  TransformInstanceToPlain,
  TransformPlainToInstance,
} from './method-decorators.js';
export { setMetadataStorage } from './storage.js';
