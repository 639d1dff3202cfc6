// Keeps each submission short. A system resets a GPU that has been busy with one for 2 s.

const LONGEST_MS = 250;
/** Agent-steps: what the slowest adapter that we know does in about that time. */
const FIRST_WORK = 2e5;

export class SubmissionLength {
  /** As many as a submission may have now. */
  steps: number;

  constructor(agents: number) {
    this.steps = Math.max(1, Math.floor(FIRST_WORK / Math.max(1, agents)));
  }

  /** Takes note of how long some steps took, with all waiting. The length shrinks at once, and grows by degrees. */
  observe(steps: number, ms: number): void {
    if (steps > 0) this.steps = Math.max(1, Math.min(2 * this.steps, Math.floor(LONGEST_MS * steps / ms)));
  }
}
