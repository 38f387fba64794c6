import { interned, standsAsBytes, wordsOf } from './name-table.js';
import { defineOwn } from '../../values/plain-objects.js';

const LONGEST_NAME = 64;
const MOST_MEMBERS = 100;
const MOST_BRANCHES = 16;
/** V8 turns an object into a hash table when it is given more members than this by key, unless it knows the layout. */
const MOST_MEMBERS_BY_KEY = 16;

/**
 * The names that an object of no declared type has had so far: one step in a tree of the orders seen at one place.
 * Documents repeat themselves, so the next name can be compared in place with those that have followed before.
 */
export class NamePath {
  /** The last name. */
  readonly name: string;
  /** Where the objects start that are in the last name's value. */
  inside: NamePath | undefined = undefined;
  private readonly words: readonly number[];
  private firstBranch: NamePath | undefined = undefined;
  private specimen: object | undefined = undefined;

  constructor(
    name = '',
    private readonly size = 0,
    private readonly sibling?: NamePath,
  ) {
    this.name = interned(name);
    this.words = name ? wordsOf(name) : [];
  }

  /** The branch whose name stands at this offset, with its quotes and colon. */
  follow(view: DataView, at: number): NamePath | undefined {
    let branch = this.firstBranch;
    while (branch !== undefined && !branch.standsAt(view, at)) branch = branch.sibling;
    return branch;
  }

  /** The branch for a name that was spelled in an unusual way. */
  find(name: string): NamePath | undefined {
    let branch = this.firstBranch;
    while (branch !== undefined && branch.name !== name) branch = branch.sibling;
    return branch;
  }

  /** A new branch for a name, unless that is unlikely to come again, or cannot simply be assigned to. */
  grow(name: string): NamePath | undefined {
    let branches = 0;
    for (let branch = this.firstBranch; branch; branch = branch.sibling) branches++;
    const isOrdinary =
      name.length <= LONGEST_NAME && standsAsBytes(name) && !/^\d/.test(name) && !(name in Object.prototype);
    if (!isOrdinary || branches >= MOST_BRANCHES || this.size >= MOST_MEMBERS) return undefined;
    return (this.firstBranch = new NamePath(name, this.size + 1, this.firstBranch));
  }

  /** Told of an object that ended here. For a large one, it has V8 learn the layout, and keeps that alive. */
  finish(object: object): void {
    if (this.size <= MOST_MEMBERS_BY_KEY || this.specimen) return;
    this.specimen = {};
    for (const name of Object.keys(object)) defineOwn(this.specimen, name, null);
  }

  private standsAt(view: DataView, at: number): boolean {
    const { words } = this;
    const last = at + this.name.length - 1;
    let word = 0;
    for (; at < last; at += 4) if (view.getInt32(at, true) !== words[word++]) return false;
    return view.getInt32(last, true) === words[word];
  }
}
