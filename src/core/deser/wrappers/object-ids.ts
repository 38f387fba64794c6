import type { JsonIdentityInfoOptions } from '../../../../annotations/index.js';
import { JsonMappingError, MismatchedInputError, quote, UnresolvedForwardReferenceError } from '../../errors/index.js';
import { nameOf, type ResolvedType } from '../../introspect/resolved-type.js';
import { objectIdPropertyOf } from '../../shapes/ids.js';
import type { Bookmark, JsonParser } from '../../stream/json-parser.js';
import { isNumber, type JsonShape } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import { JsonDeserializer } from '../deserializer.js';
import type { Pending } from '../pending.js';
import { shapeRead } from '../values/shaped.js';

interface Identified {
  readonly id: string;
  readonly object: Pending;
  /** Whether the object itself has been met, though it may be waiting for others. */
  isDefined: boolean;
  /** The first place that had to wait for it. */
  reference: Bookmark | undefined;
}

/** The object ids of one document. */
export class ObjectIds {
  private readonly scopes = new Map<unknown, Map<unknown, Map<string, Identified>>>();
  readonly awaited: Identified[] = [];

  constructor(private readonly context: DeserializationContext) {}

  find(scope: unknown, generator: unknown, id: string): Identified {
    const byGenerator = entry(this.scopes, scope, () => new Map<unknown, Map<string, Identified>>());
    const ids = entry(byGenerator, generator, () => new Map<string, Identified>());
    return entry(ids, id, () => ({ id, object: this.context.pending(), isDefined: false, reference: undefined }));
  }

  await(identified: Identified, parser: JsonParser): void {
    if (identified.reference) return;
    identified.reference = parser.bookmark();
    this.awaited.push(identified);
  }

  /** Stops waiting for all but the first `count` ids, as what referred to the others has been left out. */
  keepAwaiting(count: number): void {
    for (const identified of this.awaited.splice(count)) identified.reference = undefined;
  }

  /** At the end of the document, deals with the references that nothing has resolved. */
  finish(): void {
    const { context } = this;
    const refuse = ({ object, reference }: Identified, problem: string, remedy: string): void => {
      context.revisit(reference!, () =>
        context.report(context.error(UnresolvedForwardReferenceError, problem, { remedy })),
      );
      object.settle(undefined);
    };
    for (const missing of this.awaited.filter(({ isDefined }) => !isDefined)) {
      if (!context.isEnabled('FAIL_ON_UNRESOLVED_OBJECT_IDS')) missing.object.settle(null);
      else
        refuse(
          missing,
          `No object has the id ${quote(missing.id)}`,
          'To read it as null, disable DeserializationFeature.FAIL_ON_UNRESOLVED_OBJECT_IDS.',
        );
    }
    const stuck = context.failures > 0 ? [] : this.awaited.filter(({ object }) => !object.isSettled);
    if (stuck.length === 0) return;
    const ids = stuck
      .slice(0, 8)
      .map(({ id }) => quote(id))
      .join(', ');
    refuse(
      stuck[0],
      `The object ids ${ids} form a cycle of creator arguments, so no object can be made first`,
      'Make one of those references a field or a setter.',
    );
  }
}

function entry<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}

/** Reads either an object, which it registers under its id, or an id, which it resolves now or later. */
export class ObjectIdDeserializer extends JsonDeserializer {
  private readonly scope: unknown;

  constructor(
    private readonly type: ResolvedType,
    private readonly info: JsonIdentityInfoOptions,
    readonly inner: JsonDeserializer,
    /** Whether a type id's wrapper stands around the object that has the id. */
    private readonly isWrapped: boolean,
  ) {
    super();
    this.scope = info.scope?.();
  }

  /** The shape of the object itself, as opposed to a reference. */
  get shape(): JsonShape | undefined {
    return shapeRead(this.inner);
  }

  get candidateDeserializers(): readonly JsonDeserializer[] {
    return [this.inner];
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    return this.update(parser, context, undefined);
  }

  override update(parser: JsonParser, context: DeserializationContext, target: unknown): unknown {
    const { scope, inner } = this;
    const { generator } = this.info;
    const definite = (context.objectIds ??= new ObjectIds(context)) as ObjectIds;
    const ids = context.attempts > 0 ? context.trial!.scratch(ObjectIds, () => new ObjectIds(context)) : definite;
    if (parser.currentToken === 'VALUE_STRING' || isNumber(parser.currentToken)) {
      const known = definite.find(scope, generator, parser.exactText());
      const identified = known.object.isSettled ? known : ids.find(scope, generator, known.id);
      if (identified.object.isSettled) return this.checked(identified.object.value, identified.id, context);
      ids.await(identified, parser);
      const bookmark = parser.bookmark();
      return context.mapValue(identified.object, (object) =>
        this.fits(object) ? object : context.revisit(bookmark, () => this.checked(object, identified.id, context)),
      );
    }
    const id = this.peekId(parser, context);
    const identified = id === undefined ? undefined : ids.find(scope, generator, id);
    if (identified?.isDefined && context.attempts === 0) {
      throw context.error(JsonMappingError, `Two objects have the id ${quote(id!)}`, {
        code: 'duplicate_id',
        remedy: 'If ids are unique only within a class, give @JsonIdentityInfo a scope.',
      });
    }
    if (identified) identified.isDefined = true;
    let value: unknown;
    try {
      value = target && inner.update ? inner.update(parser, context, target) : inner.deserialize(parser, context);
    } catch (thrown) {
      // A list may go on without this object, and then nothing has its id.
      if (identified && !context.collector) identified.isDefined = false;
      throw thrown;
    }
    identified?.object.settle(value);
    return value;
  }

  private peekId(parser: JsonParser, context: DeserializationContext): string | undefined {
    let holder = parser;
    if (this.isWrapped) {
      holder = parser.bookmark().open();
      holder.nextToken();
      holder.nextToken();
    }
    return holder.currentToken === 'START_OBJECT' ? context.peek(holder, objectIdPropertyOf(this.info)) : undefined;
  }

  private fits(object: unknown): boolean {
    return object === null || object === undefined || object instanceof this.type.raw;
  }

  private checked(object: unknown, id: string, context: DeserializationContext): unknown {
    if (this.fits(object)) return object;
    return context.report(
      context.error(MismatchedInputError, `The object with the id ${quote(id)} is no ${nameOf(this.type.raw)}`),
    );
  }
}
