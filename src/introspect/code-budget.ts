import type { Features } from '../config/features.js';

const USES_TO_EARN = 32;

/**
 * Decides when generating code is worth its price, which is that of hundreds of plain reads. A type must first show
 * that it is used, so a process that handles one request pays nothing.
 */
export class CodeBudget {
  private uses = 0;

  constructor(private readonly features: Features) {}

  /** Counts one use without code, and says whether to generate it now. */
  admits(): boolean {
    return this.features.EAGER_CODE_GENERATION || ++this.uses >= USES_TO_EARN;
  }
}
