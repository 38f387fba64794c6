export { Access, As, Id, Include, Mode, Nulls, Shape, Typing, Visibility } from './constants.js';
export * from './construction.js';
export { annotate, bundle, defineAnnotation } from './decorator.js';
export type {
  Annotation,
  AnnotationKey,
  AnnotationTraits,
  Annotator,
  ClassAnnotations,
  ClassAnnotator,
  MemberAnnotator,
} from './decorator.js';
export * from './graphs.js';
export * from './naming.js';
export * from './polymorphism.js';
export * from './properties.js';
export * from './shape.js';
export type { TypedAnnotator, TypeMismatch, TypeRequired, UntypedAnnotator } from './type-check.js';
export { Types } from './types.js';
export type {
  Class,
  ClassDeclaration,
  Infer,
  ListOptions,
  Members,
  ObjectOptions,
  OptionalType,
  PartialData,
  Refinement,
  RestType,
  TextConversion,
  Type,
  TypeToken,
} from './types.js';
