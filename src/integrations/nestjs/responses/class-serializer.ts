import { ClassSerializerInterceptor, type ExecutionContext } from '@nestjs/common';
import { CLASS_SERIALIZER_OPTIONS } from '@nestjs/common/serializer/class-serializer.constants.js';
import { type Class, InvalidDefinitionError } from '../../../index.js';
import type { SerializeOptions } from '../options.js';

/** What Nest's `@SerializeOptions` says about the route being run. A route's replace all of its controller's. */
export const serializeOptionsOf = (context: ExecutionContext): SerializeOptions | undefined =>
  (Reflect.getMetadata(CLASS_SERIALIZER_OPTIONS, context.getHandler()) ??
    Reflect.getMetadata(CLASS_SERIALIZER_OPTIONS, context.getClass())) as SerializeOptions | undefined;

/** Whether an entry of a list of interceptors is this class, a subclass or an instance. */
export const isOfKind = (interceptor: unknown, kind: Class): boolean =>
  interceptor === kind || (typeof interceptor === 'function' ? interceptor.prototype : interceptor) instanceof kind;

/** Throws if Nest's serializer is among the interceptors that get a result before Jacquard's does. */
export function refuseClassSerializer(inner: readonly unknown[]): void {
  if (!inner.some((it) => isOfKind(it, ClassSerializerInterceptor))) return;
  throw new InvalidDefinitionError(
    'ClassSerializerInterceptor would turn results into plain objects first, and show what Jacquard hides',
    { remedy: 'Remove it, and give JacquardModule its default options, or {}, as serializeOptions.' },
  );
}
