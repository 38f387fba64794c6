// All that the NestJS integration needs of class-transformer, which is an optional peer. Load it through optional-peer.cts.
import type { Annotated, AnnotatedClass, AnnotatedMember, AnnotationIntrospector, Class } from '../../../index.js';
import { isTelling } from '../../../core/introspect/classes/member-type.js';
import { ClassTransformerIntrospector } from '../../class-transformer/adapter/introspector.js';
import { type ClassRules, TO_PLAIN } from '../../class-transformer/rules/rules.js';
import type { Purpose } from './route-mapper.js';

export { hidingPrefixes } from '../../class-transformer/adapter/prefixes.js';
export { KEEPS_SCALARS } from '../../class-transformer/drop-in/adopted.js';
export { rowToInstance } from '../../class-transformer/drop-in/rows.js';
export { ClassRules, TO_PLAIN } from '../../class-transformer/rules/rules.js';

const hidesSomething = (rules: ClassRules): boolean =>
  !rules.exposesAll || rules.decorated.some((member) => rules.hides(member, TO_PLAIN));

/** An application without Nest's serializer may hide fields through `toJSON`, in classes that have `@Type` for reading. */
class ToJsonKeepingIntrospector extends ClassTransformerIntrospector {
  override hasAnnotations({ type }: AnnotatedClass): boolean {
    const rules = this.rulesOf(type);
    return rules.isDecorated && (hidesSomething(rules) || !('toJSON' in (type.prototype as object)));
  }
}

/** Switches off the handlers that run callbacks, and takes a transformed member to have the type that it is declared as. */
function makeDescriptive(introspector: ClassTransformerIntrospector): void {
  const findType = introspector.findType.bind(introspector);
  const findDeserializer = introspector.findDeserializer.bind(introspector);
  Object.assign(introspector, {
    findSerializer: () => undefined,
    findDeserializationOptions: () => undefined,
    findDeserializer: (annotated: Annotated) =>
      'owner' in annotated && introspector.isPresumed(annotated as AnnotatedMember)
        ? findDeserializer(annotated)
        : undefined,
    findType(member: AnnotatedMember): unknown {
      const found = findType(member);
      const isOnlyTransformed = found && !introspector.rulesOf(member.owner).typeRuleOf(member.name);
      const recorded = isOnlyTransformed && introspector.recordedTypeOf(member);
      return isTelling(recorded) && typeof found !== 'function' ? recorded : found;
    },
  });
}

/**
 * The same introspectors with one for class-transformer among them, to whose own options those of the purpose are added.
 * With such options, every class is written as Nest's serializer wrote it: without the getters that no decorator asks for.
 * `impliedTypeOf` overrules the compiler about the result of a `@Transform`.
 */
export function withClassTransformer(
  introspectors: readonly AnnotationIntrospector[],
  { serializeOptions, isDescriptive }: Purpose,
  impliedTypeOf: (member: AnnotatedMember) => Class | undefined,
): readonly AnnotationIntrospector[] {
  const own = introspectors.find((it) => it instanceof ClassTransformerIntrospector);
  const isUsers = own && !(own instanceof ToJsonKeepingIntrospector);
  const usual = serializeOptions ? ClassTransformerIntrospector : ToJsonKeepingIntrospector;
  const adjusted =
    isUsers && !serializeOptions
      ? (Object.create(own) as ClassTransformerIntrospector)
      : new (isUsers ? (own.constructor as typeof usual) : usual)({ ...own?.options, ...serializeOptions });
  const { recordedTypeOf } = adjusted;
  adjusted.recordedTypeOf = (member): Class | undefined => {
    const recorded = recordedTypeOf(member);
    return isTelling(recorded) ? (impliedTypeOf(member) ?? recorded) : recorded;
  };
  if (serializeOptions) adjusted.governsAll = true;
  if (isDescriptive) makeDescriptive(adjusted);
  return own ? introspectors.map((it) => (it === own ? adjusted : it)) : [...introspectors, adjusted];
}
