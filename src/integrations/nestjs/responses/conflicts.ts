// Nest's serializer knows nothing of Jacquard's decorators, so it must never get a result before Jacquard does.
import { ClassSerializerInterceptor } from '@nestjs/common';
import { type ApplicationConfig, ContextIdFactory } from '@nestjs/core';
import { InvalidDefinitionError } from '../../../index.js';
import { isOfKind } from '../routes.js';

/** Throws if Nest's serializer is among these interceptors. */
export function refuseClassSerializer(inner: readonly unknown[]): void {
  if (!inner.some((it) => isOfKind(it, ClassSerializerInterceptor))) return;
  throw new InvalidDefinitionError(
    'ClassSerializerInterceptor would turn results into plain objects first, and show what Jacquard hides',
    { remedy: 'Remove it, and give JacquardModule its default options, or {}, as serializeOptions.' },
  );
}

/** The global interceptors, with the classes of those that are made for each request. */
export const globalInterceptorsOf = (config: ApplicationConfig): unknown[] => [
  ...config.getGlobalInterceptors(),
  ...config.getGlobalRequestInterceptors().map(({ metatype }) => metatype),
];

/** The global interceptors that were made for this request. What a factory makes cannot be known any earlier. */
export const requestInterceptorsOf = (config: ApplicationConfig, request: object): unknown[] =>
  config
    .getGlobalRequestInterceptors()
    .map((wrapper) => wrapper.getInstanceByContextId(ContextIdFactory.getByRequest(request)).instance);
