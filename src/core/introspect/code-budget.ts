import type { Features } from '../config/features.js';

const USES_TO_EARN = 32;

/**
 * Decides when generating code is worth its price, which is that of hundreds of plain reads. A type must first show
 * that it is used, so a process that handles one request pays nothing.
 */
export class CodeBudget {
  private uses = 0;

  constructor(private readonly features: Features) {}

  /** Counts work that was done without code. Each element of an array is as much as one use of a class. */
  count(uses: number): void {
    this.uses += uses;
  }

  /** Counts the work that is about to be done, and says whether to generate code for it. */
  admits(uses = 1): boolean {
    this.count(uses);
    return this.features.EAGER_CODE_GENERATION || this.uses >= USES_TO_EARN;
  }
}
