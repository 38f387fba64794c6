import { InvalidDefinitionError, type JsonError, JsonMappingError, rethrowOverflow } from '../../errors/index.js';
import type { Bookmark, JsonParser } from '../../stream/json-parser.js';
import { isStart } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import type { JsonDeserializer } from '../deserializer.js';
import { Trial } from './trial.js';

/** One way to try a value. */
export interface Candidate {
  readonly deserializer: Pick<JsonDeserializer, 'deserialize'>;
  /** Whether it is tried without coercion. Unless given, as the value around it is. */
  readonly isExact?: boolean;
  /** One that reads the value wins over all of a higher rank. Within a rank, the one that drops least wins. */
  readonly rank: number;
}

/** Why a candidate did not read the value. */
export interface Failure {
  readonly candidate: Candidate;
  readonly error: JsonError;
}

/** Alternatives to choose from. Its identity is the key under which its outcomes are remembered. */
export interface Choice {
  /** By rank, lowest first. */
  readonly candidates: readonly Candidate[];
  /** Throws the error for a value that none has read, or gives the candidate that is to report its own errors. */
  refuse(failures: readonly Failure[], parser: JsonParser, context: DeserializationContext): Candidate;
}

/** What has come of trying all the candidates. */
interface Outcome {
  readonly failures: Failure[];
  winner?: Candidate;
  value?: unknown;
  loss: number;
}

/** The state of one choice at one value. It keeps `readBestFit` small, whose frame is on the stack at every level. */
class Search {
  private readonly trial: Trial;
  private readonly bookmark: Bookmark;
  private readonly outcome: Outcome;
  private readonly isRemembered: boolean;
  private readonly outer;
  private readonly fitting: Candidate['deserializer'][] = [];
  private index = 0;

  constructor(
    private readonly choice: Choice,
    private readonly parser: JsonParser,
    private readonly context: DeserializationContext,
  ) {
    const trial = context.trial ?? new Trial();
    this.trial = trial;
    this.bookmark = parser.bookmark();
    const known = isStart(parser.currentToken) ? trial.outcomesAt<Outcome>(parser, this.bookmark) : undefined;
    const key = context.isExact ? choice.candidates : choice;
    const remembered = known?.get(key);
    this.isRemembered = !!remembered;
    this.outcome = remembered ?? { failures: [], loss: 0 };
    known?.set(key, this.outcome);

    const { attempts, isExact } = context;
    const attributes = context.saveAttributes();
    this.outer = {
      trial: context.trial,
      parser: context.parser,
      attempts,
      isExact,
      attributes,
      loss: trial.loss,
      depth: trial.depth,
    };
    if (attempts === 0) trial.begin();
    context.trial = trial;
  }

  /** The next candidate that could still win, with the context set up for it. */
  next(): Candidate | undefined {
    const { context, outcome, outer, trial } = this;
    while (!this.isRemembered && this.index < this.choice.candidates.length) {
      const candidate = this.choice.candidates[this.index++];
      if (outcome.winner && (outcome.loss === 0 || candidate.rank > outcome.winner.rank)) break;
      if ((outer.isExact && candidate.isExact === false) || this.fitting.includes(candidate.deserializer)) continue;
      context.attempts = outer.attempts + 1;
      context.isExact = candidate.isExact ?? outer.isExact;
      context.parser = this.bookmark.open();
      trial.loss = 0;
      trial.depth = this.parser.depth;
      return candidate;
    }
    return undefined;
  }

  accept(candidate: Candidate, value: unknown): void {
    const { outcome, trial } = this;
    this.fitting.push(candidate.deserializer);
    if (!outcome.winner || trial.loss < outcome.loss)
      Object.assign(outcome, { winner: candidate, value, loss: trial.loss });
    if (this.context.saveAttributes() !== this.outer.attributes) trial.isTainted = true;
    this.context.restoreAttributes(this.outer.attributes);
  }

  /** Notes why a candidate does not fit. Any other fault is thrown on. */
  reject(candidate: Candidate, thrown: unknown): void {
    rethrowOverflow(thrown);
    const error = this.context.located(thrown);
    if (!(error instanceof JsonMappingError) || error instanceof InvalidDefinitionError) throw error;
    this.outcome.failures.push({ candidate, error });
    this.context.restoreAttributes(this.outer.attributes);
  }

  /** Ends the attempts. Gives the candidate that has to read the value for real, if the winner's value will not do. */
  conclude(): Candidate | undefined {
    const { context, outer, trial } = this;
    const { winner, failures, loss } = this.outcome;
    this.restore();
    trial.loss = outer.loss;
    trial.depth = outer.depth;
    if (!winner) return this.choice.refuse(failures, this.parser, context);
    trial.isTainted ||= this.isRemembered;
    if (outer.attempts === 0 && trial.isTainted) {
      context.isExact = winner.isExact ?? outer.isExact;
      return winner;
    }
    if (loss > 0) trial.noteLoss(this.parser.depth, loss);
    return undefined;
  }

  /** The winner's value, with the parser on its last token. */
  take(): unknown {
    this.parser.skipUnchecked();
    return this.outcome.value;
  }

  leave(): void {
    this.restore();
    this.context.trial = this.outer.trial;
  }

  private restore(): void {
    const { context, outer } = this;
    context.attempts = outer.attempts;
    context.isExact = outer.isExact;
    context.parser = outer.parser;
  }
}

/** Reads a value with the candidate that fits it best. One that does not win leaves nothing behind. Time stays linear. */
export function readBestFit(choice: Choice, parser: JsonParser, context: DeserializationContext): unknown {
  const search = new Search(choice, parser, context);
  try {
    let candidate: Candidate | undefined;
    while ((candidate = search.next())) {
      try {
        search.accept(candidate, candidate.deserializer.deserialize(context.parser, context));
      } catch (thrown) {
        search.reject(candidate, thrown);
      }
    }
    candidate = search.conclude();
    return candidate ? candidate.deserializer.deserialize(parser, context) : search.take();
  } finally {
    search.leave();
  }
}
