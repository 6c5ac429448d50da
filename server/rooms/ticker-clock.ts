/** The ticker's view of time, and how to find out whether this system's timers are too coarse for a frame. */
import { performance } from 'node:perf_hooks';

export interface Clock {
  /** How far apart timers fire: 15.6 ms on Windows. It is 0 where they are fine enough. */
  stepMs: number;
  nowMs(): number;
  /** How long the process has had nothing to do, in all. */
  idleMs(): number;
  setTimeout(run: () => void, delayMs: number): void;
}

export const systemClock: Clock = {
  stepMs: 0,
  nowMs: () => performance.now(),
  idleMs: () => performance.nodeTiming.idleTime,
  setTimeout: (run, delayMs) => void setTimeout(run, delayMs),
};

const NAPS = 8;
const MIN_COARSE_STEP_MS = 4;

/** Takes some of the shortest naps there are. It is measured, as a virtual machine may have coarse timers too. */
export async function measureTimerStep(clock: Clock): Promise<number> {
  const napsMs: number[] = [];
  while (napsMs.length < NAPS) {
    const startMs = clock.nowMs();
    await new Promise<void>((resolve) => clock.setTimeout(resolve, 1));
    napsMs.push(clock.nowMs() - startMs);
  }
  // A busy machine makes naps longer. The first starts anywhere between two steps, and one more may be cut short.
  const stepMs = napsMs.sort((a, b) => a - b)[2];
  return stepMs < MIN_COARSE_STEP_MS ? 0 : stepMs;
}
