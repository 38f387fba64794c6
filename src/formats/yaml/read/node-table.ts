const KINDS = ['plain', 'quoted', 'map', 'sequence', 'alias', 'tag'] as const;

/**
 * What a row is. `quoted` stands for block scalars too. A `tag` is followed by the node that it is on, and a `map` or
 * `sequence` by all that it holds, a map's keys and values in turn.
 */
export type Kind = (typeof KINDS)[number];

/** Added to the kind of a row whose text is not spelled out at its offset. */
const DECODED = 8;

/**
 * The nodes of one document in the order of its text, as rows of nine bytes. An object for each node would take several
 * times the memory of the values that are read from them.
 */
export class NodeTable {
  size = 0;
  private kinds = new Uint8Array(16);
  private offsets = new Uint32Array(16);
  /** A text's length or its index in `decoded`, the row after a collection, or the row that an alias names. */
  private extents = new Uint32Array(16);
  private readonly decoded: string[] = [];

  constructor(private readonly source: string) {}

  /** Adds a scalar or a tag, and returns its row. */
  addText(kind: Kind, offset: number, text: string): number {
    if (this.source.startsWith(text, offset)) return this.add(kind, offset, text.length);
    const row = this.add(kind, offset, this.decoded.push(text) - 1);
    this.kinds[row] += DECODED;
    return row;
  }

  /** Adds an alias of `target`, or a collection that is still open, and returns its row. */
  add(kind: Kind, offset: number, target = 0): number {
    const row = this.size++;
    if (row === this.kinds.length) {
      this.kinds = filled(new Uint8Array(row * 2), this.kinds);
      this.offsets = filled(new Uint32Array(row * 2), this.offsets);
      this.extents = filled(new Uint32Array(row * 2), this.extents);
    }
    this.kinds[row] = KINDS.indexOf(kind);
    this.offsets[row] = offset;
    this.extents[row] = target;
    return row;
  }

  /** Ends a collection after the last row so far. */
  close(row: number): void {
    this.extents[row] = this.size;
  }

  kindOf(row: number): Kind {
    return KINDS[this.kinds[row] % DECODED];
  }

  offsetOf(row: number): number {
    return this.offsets[row];
  }

  /** The text of a scalar, or a tag as it is spelled. */
  textOf(row: number): string {
    const extent = this.extents[row];
    return this.kinds[row] >= DECODED ? this.decoded[extent] : this.source.substr(this.offsets[row], extent);
  }

  /** The row that an alias names. Any other row is itself. */
  targetOf(row: number): number {
    return this.kindOf(row) === 'alias' ? this.extents[row] : row;
  }

  /** The scalar or collection that a row stands for, past an alias and a tag. */
  contentOf(row: number): number {
    const target = this.targetOf(row);
    return this.kindOf(target) === 'tag' ? target + 1 : target;
  }

  isCollection(row: number): boolean {
    const kind = this.kindOf(row);
    return kind === 'map' || kind === 'sequence';
  }

  /** The rows directly in a collection. They are counted first, since an array that grows takes twice the room. */
  childrenOf(row: number): number[] {
    let count = 0;
    for (let child = row + 1; child < this.extents[row]; child = this.after(child)) count++;
    const children = new Array<number>(count);
    for (let index = 0, child = row + 1; index < count; child = this.after(child)) children[index++] = child;
    return children;
  }

  private after(row: number): number {
    const content = this.kindOf(row) === 'tag' ? row + 1 : row;
    return this.isCollection(content) ? this.extents[content] : content + 1;
  }
}

function filled<Column extends Uint8Array | Uint32Array>(larger: Column, old: Column): Column {
  larger.set(old);
  return larger;
}
