import { type JsonError, MismatchedInputError } from '../../../core/errors/index.js';
import type { ValueLayout } from '../../../core/stream/layout.js';
import { type Element, labelOf } from './element.js';
import { mayVaryInName } from './lists.js';
import { haveOneName } from './wrappers.js';

/** A record, or the error for a child that is none. */
export type Part = Element | JsonError;

/** The remedy where what was taken for a wrapper holds more than records. */
export const POINT_AT_RECORDS = "Point at the records themselves, as in .at('/channel/item'), and give no framing.";

/** Sorts the children of one wrapper. It may hold a title or a count beside its records, which must not become blank records. */
export class RecordFilter {
  private recordName: string | undefined;
  /** The first children, for as long as none of them has filled a member of the records' class. */
  private doubtful: Element[] = [];

  constructor(
    private readonly wrapper: Element,
    private readonly layout: ValueLayout,
    /** How much text may wait for a child that shows what the records are called. */
    private readonly lookAhead: number,
    private readonly give: (part: Part) => void,
  ) {}

  add(child: Element): void {
    const { layout, doubtful } = this;
    if (this.recordName !== undefined) return this.give(this.partOf(child));
    doubtful.push(child);
    const hasWaitedEnough = child.location.offset - doubtful[0].location.offset > this.lookAhead;
    if (layout.classes.length === 0 || mayVaryInName(child, layout) || hasWaitedEnough) {
      this.recordName = child.name;
      this.release();
    }
  }

  /** Says that the wrapper has no more children. */
  end(): void {
    if (haveOneName(this.doubtful)) this.recordName ??= this.doubtful[0]?.name;
    this.release();
  }

  private release(): void {
    for (const child of this.doubtful) this.give(this.partOf(child));
    this.doubtful = [];
  }

  private partOf(child: Element): Part {
    const { layout, wrapper } = this;
    if (child.name === this.recordName || layout.shape === 'any' || wrapper.shape || mayVaryInName(child, layout))
      return child;
    const problem = `Expected only records in ${labelOf(wrapper)} but found ${labelOf(child)}`;
    return new MismatchedInputError(problem, { path: [], location: child.location, remedy: POINT_AT_RECORDS });
  }
}
