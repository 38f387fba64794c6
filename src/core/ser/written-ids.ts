/** The object ids of one document. */
export class WrittenIds {
  readonly byObject = new Map<unknown, { readonly id: unknown; isWritten: boolean }>();
  /** How many ids each scope has had. */
  readonly counts = new Map<unknown, number>();
  /** How often an object with an id has come up. */
  uses = 0;
  private readonly undos: (() => unknown)[] = [];

  /** How many changes have been made, for `undoTo`. */
  get changes(): number {
    return this.undos.length;
  }

  /** Records how to take back a change, in case it was made for an alternative that then fails. */
  onUndo(undo: () => unknown): void {
    this.undos.push(undo);
  }

  undoTo(changes: number): void {
    while (this.undos.length > changes) this.undos.pop()!();
  }
}
