const FREE_FUNCTIONS = 12;
const USES_TO_EARN = 8;

/**
 * Decides when generating code is worth its price, which is that of hundreds of plain reads. The first few functions
 * are made at once. After that a type must show that it is used, so a large model starts quickly.
 */
export class CodeBudget {
  private free = FREE_FUNCTIONS;
  private readonly uses = new WeakMap<object, number>();

  /** Counts one use of a serializer or deserializer that has no code yet, and says whether to generate it now. */
  admits(candidate: object): boolean {
    if (this.free > 0) return this.free-- > 0;
    const uses = (this.uses.get(candidate) ?? 0) + 1;
    this.uses.set(candidate, uses);
    return uses >= USES_TO_EARN;
  }
}
