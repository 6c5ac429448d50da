const MAX_STEP_MS = 1000;

/** Counts only the time in which this machine has run, so that its own sleep or stall is not held against another. */
export class RunningClock {
  nowMs = 0;
  private lastMs?: number;

  advance(realMs: number): void {
    this.nowMs += Math.max(0, Math.min(MAX_STEP_MS, realMs - (this.lastMs ?? realMs)));
    this.lastMs = realMs;
  }
}
