import type { Class } from '../../../annotations/types.js';
import { messageOf, rethrowOverflow, StreamConstraintsError, ValueInstantiationError } from '../errors/index.js';
import type { Creator } from '../introspect/classes/creators.js';
import type { DeserializationContext } from './context.js';

/** Deals with what a creator threw: a problem handler may give the instance, or else it is reported. */
export function creationFailed(
  description: string,
  type: Class,
  args: unknown[],
  thrown: unknown,
  context: DeserializationContext,
): unknown {
  rethrowOverflow(thrown);
  if (thrown instanceof StreamConstraintsError) throw thrown;
  return (
    context.askHandlers((handler) => handler.handleInstantiationProblem?.(context, type, args, thrown)) ??
    context.report(
      context.error(ValueInstantiationError, `${description} threw: ${messageOf(thrown)}`, { cause: thrown }),
    )
  );
}

/** Calls a creator. Gives `undefined` if that failed and errors are being gathered. */
export function instantiate(
  creator: Pick<Creator, 'description' | 'create'>,
  type: Class,
  args: unknown[],
  context: DeserializationContext,
): unknown {
  try {
    return creator.create(...args) ?? null;
  } catch (thrown) {
    return creationFailed(creator.description, type, args, thrown, context);
  }
}
