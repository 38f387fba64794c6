import {
  InvalidFormatError,
  listOf,
  MismatchedInputError,
  quote,
  UnrecognizedPropertyError,
} from '../../errors/index.js';
import { describeType, type ResolvedType } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isStart, type JsonShape, shapeOf } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import { JsonDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';
import { DateDeserializer } from '../values/dates.js';
import { ShapedDeserializer } from '../values/shaped.js';
import { type Candidate, type Choice, type Failure, readBestFit } from './best-fit.js';
import { type Alternative, alternativeOf, TagNode } from './tags.js';

const MOST_REASONS = 8;

/** Whether an alternative may read a shape of value without coercion. */
const mayFit = ({ deserializer }: Alternative, shape: JsonShape | undefined): boolean =>
  !(deserializer instanceof ShapedDeserializer) ||
  !shape ||
  deserializer.shape === shape ||
  (!!deserializer.type.values && shape !== 'object' && shape !== 'array');

/** A timestamp comes after any number, but before a type that would have to coerce it. */
const takesAsTimestamp = ({ deserializer }: Alternative, shape: JsonShape | undefined): boolean =>
  shape === 'number' && deserializer instanceof DateDeserializer && deserializer.isTimestamp;

/** The names of the object that the parser is on. */
function namesIn(parser: JsonParser): string[] {
  const names: string[] = [];
  const ahead = parser.bookmark().open();
  while (parser.currentToken === 'START_OBJECT' && ahead.nextToken() === 'FIELD_NAME') {
    names.push(ahead.currentName());
    ahead.nextToken();
    ahead.skipUnchecked();
  }
  return names;
}

/** The alternatives for one shape of value, in tiers. Each tier is tried without coercion first, so that `12` stays a number. */
class UnionChoice implements Choice {
  readonly candidates: readonly Candidate[];

  constructor(
    private readonly type: ResolvedType,
    private readonly tiers: readonly (readonly Alternative[])[],
    private readonly shape: JsonShape | undefined,
    /** The node whose literal member has a value that no alternative allows, if that is the case. */
    private readonly unmatched?: TagNode,
  ) {
    this.candidates = tiers.flatMap((tier, rank) => [
      ...[...tier.filter((it) => mayFit(it, shape)), ...tier.filter((it) => takesAsTimestamp(it, shape))].map(
        ({ deserializer }) => ({ deserializer, isExact: true, rank }),
      ),
      ...tier.map(({ deserializer }) => ({ deserializer, isExact: false, rank })),
    ]);
  }

  refuse(failures: readonly Failure[], parser: JsonParser, context: DeserializationContext): Candidate {
    const lenient = failures.filter(({ candidate }) => !candidate.isExact);
    const isExplained = context.attempts === 0;
    if (isExplained && isStart(parser.currentToken)) {
      this.refuseTag(parser, context);
      const likeliest = this.likeliest(lenient, namesIn(parser));
      if (likeliest) return likeliest;
    }
    const names = listOf(this.type.args.map(describeType), ' | ') || 'no value';
    throw context.error(MismatchedInputError, `Expected ${names} but found ${parser.describeValue()}`, {
      remedy: isExplained
        ? lenient
            .slice(0, MOST_REASONS)
            .map(({ error }) => `${error.problem}.`)
            .join(' ')
        : undefined,
    });
  }

  private refuseTag(parser: JsonParser, context: DeserializationContext): void {
    const { name, texts, alternatives } = this.unmatched ?? {};
    if (name === undefined || alternatives!.some((it) => !it.tags.has(name) && mayFit(it, 'object'))) return;
    const problem = `Expected one of ${listOf(texts!.map(quote))} but found ${quote(context.peek(parser, name)!)}`;
    throw context.error(InvalidFormatError, problem, { code: 'invalid_value' }, name);
  }

  /** Of the first tier, the alternative of the right shape that knows the most names, unless nothing tells them apart. */
  private likeliest(failures: readonly Failure[], names: readonly string[]): Candidate | undefined {
    const scored = this.tiers[0]
      .filter((it) => mayFit(it, this.shape))
      .flatMap((it) => {
        const { candidate, error } = failures.find(({ candidate }) => candidate.deserializer === it.deserializer) ?? {};
        const known = names.filter((name) => it.names?.includes(name)).length;
        return candidate
          ? [{ candidate, known, score: 2 * known + Number(!(error instanceof UnrecognizedPropertyError)) }]
          : [];
      })
      .sort((a, b) => b.score - a.score);
    const [first, second] = scored;
    return first && (!second || first.known > 0 || first.score > second.score) ? first.candidate : undefined;
  }
}

/**
 * Reads a value as the alternative that fits it best: by literal members first, then by how little of the input it
 * drops as unknown, then by needing no coercion, and then by order.
 */
export class UnionDeserializer extends JsonDeserializer {
  private readonly deserializers: readonly JsonDeserializer[];
  private knownTags: TagNode | undefined;
  private readonly choices = new Map<TagNode | JsonShape | undefined, Choice | JsonDeserializer>();

  constructor(
    private readonly type: ResolvedType,
    alternatives: readonly { type: ResolvedType; site: Site }[],
    lookup: DeserializerLookup,
  ) {
    super();
    this.deserializers = alternatives.map((it) => lookup.find(it.type, it.site));
  }

  get candidateDeserializers(): readonly JsonDeserializer[] {
    return this.deserializers;
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const choice = this.choiceFor(parser, context);
    return 'candidates' in choice ? readBestFit(choice, parser, context) : choice.deserialize(parser, context);
  }

  /** The alternatives to try, or the only one where literal members leave no other. */
  private choiceFor(parser: JsonParser, context: DeserializationContext): Choice | JsonDeserializer {
    const root = (this.knownTags ??= new TagNode(this.deserializers.map(alternativeOf)));
    const shape = shapeOf(parser.currentToken);
    let node = root;
    for (let next; shape === 'object' && node.name !== undefined; node = next) {
      next = node.branch(context.peek(parser, node.name));
      if (!next) break;
    }
    const key = shape === 'object' ? node : shape;
    let choice = this.choices.get(key);
    if (!choice) this.choices.set(key, (choice = this.newChoice(node, shape)));
    return choice;
  }

  private newChoice(node: TagNode, shape: JsonShape | undefined): Choice | JsonDeserializer {
    const { alternatives, fallbacks, name } = node;
    const isSettled =
      node !== this.knownTags && alternatives.length === 1 && !fallbacks.flat().some((it) => mayFit(it, shape));
    if (isSettled) return alternatives[0].deserializer;
    const unmatched = shape === 'object' && name !== undefined ? node : undefined;
    return new UnionChoice(this.type, [alternatives, ...fallbacks], shape, unmatched);
  }
}
