import { InvalidNullError, MismatchedInputError, quote } from '../../errors/index.js';
import { fieldGetter } from '../../introspect/classes/accessors.js';
import type { AnySetter } from '../../introspect/properties/any-setter.js';
import type { ReadModel, ReadProperty } from '../../introspect/properties/read-model.js';
import { membersIn } from '../../introspect/properties/wrapped.js';
import { nameOf } from '../../introspect/resolved-type.js';
import type { Bookmark } from '../../stream/json-parser.js';
import type { DeserializationContext } from '../context.js';
import { creationFailed, instantiate } from '../instantiate.js';
import { assign, linkChildren, type PropertyReader } from './property-reader.js';
import type { Postponed, UnknownProperties } from './unknown-properties.js';

/** All that was read from one JSON object, before any instance is made from it. */
export interface Gathered {
  /** By property. A property that merges holds a bookmark, since its present value is not yet known. */
  readonly values: unknown[];
  /** By property, whether the input had it. */
  readonly seen: boolean[];
  readonly postponed: readonly Postponed[] | undefined;
  /** The context's count of failures before the object. */
  readonly failures: number;
}

/** Reports each property that had to be in the input and was not. */
export function reportMissing(
  readers: readonly PropertyReader[],
  seen: readonly boolean[],
  model: ReadModel,
  context: DeserializationContext,
): void {
  for (const { index, name, property } of readers) {
    if (seen[index] || !isRequired(property, model, context.lookup.features.FAIL_ON_MISSING_CREATOR_PROPERTIES))
      continue;
    const problem = `${nameOf(model.type.raw)} needs the property ${quote(name)}`;
    context.report(context.error(MismatchedInputError, problem, { code: 'missing_property' }, name));
  }
}

export const isRequired = (
  { options, argument, isExpected }: ReadProperty,
  model: ReadModel,
  needsArguments: boolean,
): boolean =>
  (!!options.required || (needsArguments && isExpected)) &&
  !model.injections.some((it) => argument >= 0 && it.argument === argument);

/** Whether a property is read into its present value. A creator's argument has one only in an update. */
export const isMerged = ({ merges, argument }: ReadProperty, isUpdate: boolean): boolean =>
  merges && (argument < 0 || isUpdate);

/** Sets the members that are injected. Input that comes later overrides them. */
export function inject({ injections }: ReadModel, target: object, context: DeserializationContext): void {
  for (const injection of injections) {
    const value = injection.argument < 0 ? context.injectedValue(injection) : undefined;
    if (value !== undefined) injection.set?.(target, value);
  }
}

/** Gives each property that is missing and unset the value that its type has for that. */
export function fillAbsent(
  readers: readonly PropertyReader[],
  seen: readonly boolean[],
  target: object,
  context: DeserializationContext,
): void {
  for (const { index, property, valueReader } of readers) {
    if (
      seen[index] ||
      property.argument >= 0 ||
      !valueReader.deserializer.getAbsentValue ||
      property.get?.(target) !== undefined
    )
      continue;
    assign(property, target, valueReader.deserializer.getAbsentValue(context), context);
  }
}

/** Replaces the object that was read for each wrapper with the members that stood in it. */
function unwrapAssignments(assignments: [ReadProperty, unknown][]): void {
  // The loop also reaches what it adds, which may be another wrapper.
  for (const assignment of assignments) {
    const [{ wrapped }, object] = assignment;
    if (!wrapped || !object) continue;
    assignment[1] = undefined;
    for (const member of wrapped) assignments.push([member, fieldGetter(member.implicitName)(object)]);
  }
}

/** Makes an instance from gathered values: through its creator or builder, and with its unwrapped values made first. */
export class Assembler {
  private readonly readers: readonly PropertyReader[];
  private readonly parts: readonly { readonly holder: ReadProperty; readonly assembler: Assembler }[];

  constructor(
    private readonly model: ReadModel,
    allReaders: readonly PropertyReader[],
    private readonly unknown: UnknownProperties,
    private readonly via: readonly ReadProperty[] = [],
  ) {
    this.readers = allReaders.filter((reader) => reader.via.at(-1) === via.at(-1));
    this.parts = model.properties.flatMap((holder) =>
      holder.inner ? [{ holder, assembler: new Assembler(holder.inner, allReaders, unknown, [...via, holder]) }] : [],
    );
  }

  /** Gives `undefined` if something failed, and may give a `Pending`. With `existing`, updates that and makes nothing. */
  assemble(gathered: Gathered, context: DeserializationContext, existing?: object): unknown {
    const { model, readers } = this;
    const { values, seen } = gathered;
    const postponed = this.postponedHere(gathered);
    const isComplete =
      !!existing ||
      readers.every(
        ({ index, property }) =>
          seen[index] || !isRequired(property, model, context.lookup.features.FAIL_ON_MISSING_CREATOR_PROPERTIES),
      );
    // A misspelt name is the better explanation of a missing one, so it is reported first.
    const refuse = (report?: () => unknown): unknown => {
      this.readPostponed(postponed, context, undefined);
      return report?.();
    };
    if (!isComplete) refuse(() => reportMissing(readers, seen, model, context));

    const assignments: [ReadProperty, unknown][] = readers.map(({ property, index }) => [property, values[index]]);
    for (const { holder, assembler } of this.parts) {
      const current = existing && (holder.get?.(existing) ?? undefined);
      if (assembler.isPresent(gathered)) assignments.push([holder, assembler.assemble(gathered, context, current)]);
    }
    if (context.failures !== gathered.failures) return isComplete ? refuse() : undefined;
    const needed = assignments.filter(
      ([{ wrapped, argument }]) => wrapped ?? (!existing && (argument >= 0 || model.build)),
    );
    return context.whenResolved(
      needed.map(([, value]) => value),
      (settled) => {
        needed.forEach((assignment, index) => (assignment[1] = settled[index]));
        unwrapAssignments(assignments);
        if (existing) return this.fill(existing, assignments, gathered, context, true);
        const args = this.argumentsOf(assignments, postponed, context);
        if (!args) return undefined;
        const { creator, target } = model;
        let instance: unknown;
        try {
          instance = creator!.create(...args) ?? null;
        } catch (thrown) {
          instance = refuse(() => creationFailed(creator!.description, target.raw, args, thrown, context));
        }
        return instance && this.fill(instance, assignments, gathered, context, false);
      },
    );
  }

  private isPresent(gathered: Gathered): boolean {
    return (
      this.readers.some(({ index }) => gathered.seen[index]) ||
      this.postponedHere(gathered).length > 0 ||
      this.parts.some(({ assembler }) => assembler.isPresent(gathered))
    );
  }

  private postponedHere({ postponed = [] }: Gathered): readonly Postponed[] {
    const isAlone = this.via.length === 0 && this.parts.length === 0;
    return isAlone
      ? postponed
      : postponed.filter(({ name }) => this.unknown.anyReaderFor(name)?.setter.via.at(-1) === this.via.at(-1));
  }

  private readPostponed(
    postponed: readonly Postponed[],
    context: DeserializationContext,
    target: object | undefined,
  ): void {
    if (postponed.length === 0 || (target && !this.unknown.matter(target))) return;
    for (const { name, bookmark } of postponed)
      context.revisit(bookmark, (parser) => this.unknown.read(name, parser, context, target));
  }

  /** Where the creator takes the unknown properties, how it does. */
  private get anyArgument(): AnySetter['argument'] {
    return this.model.anySetters.find(({ via }) => via.length === 0)?.argument;
  }

  private collectInto(store: object, postponed: readonly Postponed[], context: DeserializationContext): object {
    for (const { name, bookmark } of postponed) {
      const reader = this.unknown.anyReaderFor(name);
      if (reader)
        context.revisit(bookmark, (parser) =>
          this.unknown.putterFor(reader, name, context, store)(reader.valueReader.read(parser, context)),
        );
    }
    return store;
  }

  private argumentsOf(
    assignments: readonly [ReadProperty, unknown][],
    postponed: readonly Postponed[],
    context: DeserializationContext,
  ): unknown[] | undefined {
    const { model, readers } = this;
    const { failures } = context;
    const args = model.creator!.parameters.map((): unknown => undefined);
    for (const [{ argument }, value] of assignments) if (argument >= 0) args[argument] = value;
    const collected = this.anyArgument;
    if (collected) args[collected.index] = this.collectInto(collected.make(), postponed, context);
    for (const injection of model.injections) {
      if (injection.argument >= 0 && args[injection.argument] === undefined)
        args[injection.argument] = context.injectedValue(injection);
    }
    const isNull = (it: ReadProperty): boolean =>
      it.isExpected && it.argument >= 0 && (args[it.argument] ?? null) === null;
    for (const { name, property, valueReader } of readers) {
      const { argument } = property;
      if (argument >= 0 && args[argument] === undefined)
        args[argument] = valueReader.deserializer.getAbsentValue?.(context);
      if (context.lookup.features.FAIL_ON_NULL_CREATOR_PROPERTIES && membersIn(property).some(isNull)) {
        context.report(
          context.error(InvalidNullError, `${nameOf(model.type.raw)} needs a value for ${quote(name)}`, {}, name),
        );
      }
    }
    return context.failures === failures ? args : undefined;
  }

  private fill(
    instance: object,
    assignments: readonly [ReadProperty, unknown][],
    gathered: Gathered,
    context: DeserializationContext,
    isUpdate: boolean,
  ): unknown {
    const { model, readers } = this;
    let target = instance;
    inject(model, target, context);
    assignments.forEach(([property, given], position) => {
      let value = given;
      if (value === undefined) return;
      if (isMerged(property, isUpdate) && !property.inner) {
        value = context.revisit(value as Bookmark, (parser) =>
          readers[position].valueReader.read(parser, context, property.get!(target)),
        );
      }
      if (property.argument >= 0 && !isUpdate) {
        if (property.manages !== undefined) linkChildren(property.manages, target, value, context);
      } else if (!property.set && !property.merges) {
        const problem = `${nameOf(model.type.raw)} cannot be updated with ${quote(property.name)}, which only its creator can set`;
        context.report(context.error(MismatchedInputError, problem, {}, property.name));
      } else {
        const next = assign(property, target, value, context);
        // A builder's method may return another builder to go on with.
        if (model.build && next instanceof model.target.raw) target = next as object;
      }
    });
    if (!isUpdate && !model.type.isPartial) fillAbsent(readers, gathered.seen, target, context);
    const { failures } = context;
    const isTaken = ({ name }: Postponed): boolean =>
      !isUpdate && !!this.anyArgument && !!this.unknown.anyReaderFor(name);
    this.readPostponed(
      this.postponedHere(gathered).filter((it) => !isTaken(it)),
      context,
      target,
    );
    if (context.failures !== failures) return undefined;
    if (!model.build) return target;
    const builder = {
      description: `The builder of ${nameOf(model.type.raw)}`,
      create: model.build as (builder: unknown) => unknown,
    };
    const built = instantiate(builder, model.type.raw, [target], context);
    // The children were given the builder as their parent, which stood in for what it has now built.
    for (const [{ manages }, value] of built ? assignments : [])
      if (manages !== undefined) linkChildren(manages, built as object, value, context);
    return built;
  }
}
