/** Runs several machines on one virtual clock, each once a frame and each at its own moment within the frame. */
import { FRAME_MS } from './game';

export interface Machine {
  /** While true it does not run, though its clock goes on. */
  frozen: boolean;
  /** How much faster than true time its own clock runs: 0.001 gains a millisecond every second. */
  drift: number;
  /** Takes the machine off the clock. */
  stop(): void;
}

interface Runner extends Machine {
  phase: number;
  localMs: number;
  run(localMs: number): void;
}

export class Stepper {
  nowMs = 0;
  frames = 0;
  private runners: Runner[] = [];

  /** `phase` is the moment within each frame, from 0 to 1. The machine's own clock starts at `localMs`. */
  add(run: (localMs: number) => void, phase = 0, localMs = 0): Machine {
    const stop = (): void => void (this.runners = this.runners.filter((other) => other !== runner));
    const runner: Runner = { run, phase, localMs, frozen: false, drift: 0, stop };
    this.runners = [...this.runners, runner].sort((a, b) => a.phase - b.phase);
    return runner;
  }

  step(frames = 1): void {
    for (const end = this.frames + frames; this.frames < end; this.frames++) {
      for (const runner of this.runners) {
        this.nowMs = (this.frames + runner.phase) * FRAME_MS;
        if (!runner.frozen) runner.run(runner.localMs);
        runner.localMs += FRAME_MS * (1 + runner.drift);
      }
    }
  }
}
