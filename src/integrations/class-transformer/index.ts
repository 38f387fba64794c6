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
} from './drop-in/functions.js';
export { ClassTransformerIntrospector } from './adapter/introspector.js';
export {
  TransformInstanceToInstance,
  TransformInstanceToPlain,
  TransformPlainToInstance,
} from './drop-in/method-decorators.js';
export { setMetadataStorage } from './rules/storage.js';
