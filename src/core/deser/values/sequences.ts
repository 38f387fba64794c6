import { MismatchedInputError } from '../../errors/index.js';
import { contentOf, type ResolvedType } from '../../introspect/resolved-type.js';
import { contentSite, formatFeature, type Site } from '../../introspect/site.js';
import { tuplePositionOf } from '../../introspect/type-queries.js';
import type { JsonParser } from '../../stream/json-parser.js';
import type { ValueLayout } from '../../stream/layout.js';
import { isSet } from '../../values/kinds.js';
import { trimmed } from '../../values/plain-objects.js';
import type { DeserializationContext } from '../context.js';
import { GeneratedReads } from '../generated.js';
import type { DeserializerLookup } from '../lookup.js';
import { valueLayoutOf } from '../value-layout.js';
import type { ValueReader } from '../value-reader.js';
import { skippingBadValues } from '../wrappers/skipping.js';
import { refuseCollidingKeys } from './hash-guard.js';
import { ShapedDeserializer } from './shaped.js';

/** Reads arrays and sets. */
export class CollectionDeserializer extends ShapedDeserializer<unknown> {
  protected readonly expected = 'an array';
  readonly element: ValueReader;
  readonly generated: GeneratedReads;
  private readonly acceptsSingle: boolean;
  private itemLayout: ValueLayout | undefined = undefined;

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('array', type, site, lookup);
    this.generated = new GeneratedReads(this, lookup);
    const element = lookup.reader(contentOf(type), contentSite(site));
    this.element = type.onError ? skippingBadValues(element, type.onError) : element;
    this.acceptsSingle = formatFeature(
      this.format,
      'ACCEPT_SINGLE_VALUE_AS_ARRAY',
      this.features.ACCEPT_SINGLE_VALUE_AS_ARRAY,
    );
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    if (parser.currentToken === 'START_ARRAY' && this.generated.canRead(parser, context)) {
      return this.generated.read(parser, context, 'END_ARRAY');
    }
    return this.update(parser, context, undefined);
  }

  override update(parser: JsonParser, context: DeserializationContext, target: unknown): unknown {
    const { failures } = context;
    const items: unknown[] = [];
    parser.describeArray((this.itemLayout ??= valueLayoutOf(this.element.deserializer)), this.acceptsSingle);
    if (parser.currentToken === 'START_ARRAY' || parser.reinterpretAs('array')) {
      while (parser.nextToken() !== 'END_ARRAY') items.push(this.element.read(parser, context));
    } else if (this.acceptsSingle && !context.isExact && !this.isEmptyAsNull(parser)) {
      items.push(this.element.read(parser, context));
    } else return this.coerce(parser, context);
    this.generated.budget.count(items.length);
    return this.finish(trimmed(items), context, failures, target);
  }

  /** Makes the collection from all that its elements gave. `failures` is their count from before the first. */
  finish(items: unknown[], context: DeserializationContext, failures: number, target?: unknown): unknown {
    if (context.failures !== failures) return undefined;
    return context.whenResolved(items, () => {
      const present = items.includes(undefined) ? items.filter((item) => item !== undefined) : items;
      if (this.type.kind === 'set' || isSet(target)) refuseCollidingKeys(present, target, context);
      if (isSet(target)) for (const item of present) target.add(item);
      else if (Array.isArray(target)) for (const item of present) target.push(item);
      else return this.type.kind === 'set' ? new Set(present) : present;
      return target;
    });
  }

  override getEmptyValue(): unknown {
    return this.type.kind === 'set' ? new Set() : [];
  }

  private isEmptyAsNull(parser: JsonParser): boolean {
    const isEmpty = parser.currentToken === 'VALUE_STRING' && parser.getText() === '';
    return isEmpty && (this.coercions.EmptyString ?? this.defaultAction('EmptyString')) !== 'Fail';
  }
}

function lengthOfArray(parser: JsonParser): number {
  const ahead = parser.bookmark().open();
  let length = 0;
  for (; ahead.nextToken() !== 'END_ARRAY'; length++) ahead.skipUnchecked();
  return length;
}

export class TupleDeserializer extends ShapedDeserializer<unknown> {
  protected readonly expected: string;
  readonly items: readonly ValueReader[];

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('array', type, site, lookup);
    const { args, leastItems, restAt } = type;
    const most = restAt! >= 0 ? ' or more' : args.length > leastItems! ? ` to ${args.length}` : '';
    this.expected = `an array of ${leastItems}${most}`;
    this.items = type.args.map((item) =>
      lookup.reader(item, {
        ...contentSite(site),
        nulls: site.contentNulls === 'SKIP' ? undefined : site.contentNulls,
      }),
    );
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    if (parser.currentToken !== 'START_ARRAY') return this.coerce(parser, context);
    const { failures } = context;
    const values: unknown[] = [];
    const { type, items } = this;
    // Which items come after the rest is known only from the length.
    const length = type.restAt! >= 0 && type.restAt! < items.length - 1 ? lengthOfArray(parser) : Infinity;
    if (length < type.leastItems!) throw this.wrongLength(context, length);
    while (parser.nextToken() !== 'END_ARRAY') {
      const item = items.at(tuplePositionOf(type, values.length, length));
      if (!item) throw this.wrongLength(context, 'more');
      values.push(item.read(parser, context));
    }
    if (values.length < type.leastItems!) throw this.wrongLength(context, values.length);
    return context.failures === failures ? context.whenResolved(values, () => values) : undefined;
  }

  private wrongLength(context: DeserializationContext, found: number | string): Error {
    return context.error(MismatchedInputError, `Expected ${this.expected} values but found ${found}`, {
      code: 'wrong_length',
    });
  }
}
