/** A process on virtual time, whose timers are as fine or as coarse as a system's. */
import type { Clock } from '../../rooms/ticker-clock';

export const WINDOWS_STEP_MS = 15.625;

/**
 * As in Node on Windows, a timer that is due waits for the system's next interrupt, unless input wakes the process
 * first. With a `stepMs` of 0, timers are on time.
 */
export class VirtualMachine implements Clock {
  private timers: { dueMs: number; run(): void }[] = [];
  private timeMs = 0;
  private busyMs = 0;
  private isAwake = false;

  /** `phase`, from 0 to 1, says when the interrupts come. */
  constructor(
    readonly stepMs: number,
    private readonly phase = 0,
  ) {}

  nowMs(): number {
    return this.timeMs;
  }

  idleMs(): number {
    return this.timeMs - this.busyMs;
  }

  setTimeout(run: () => void, delayMs: number): void {
    this.timers.push({ dueMs: this.timeMs + delayMs, run });
  }

  setInterval(run: () => void, periodMs: number): void {
    this.setTimeout(() => (this.setInterval(run, periodMs), run()), periodMs);
  }

  /** Time passes in which the process can do nothing else. */
  work(ms: number): void {
    this.timeMs += ms;
    this.busyMs += ms;
    this.isAwake = ms > 0;
  }

  /** Call in steps well below a millisecond. `readInput` says whether there was any. */
  advanceTo(timeMs: number, readInput = (): boolean => false): void {
    if (timeMs <= this.timeMs) return;
    const interrupts = (ms: number): number => Math.floor(ms / this.stepMs + this.phase);
    const isInterrupted = this.stepMs === 0 || interrupts(timeMs) > interrupts(this.timeMs);
    this.timeMs = timeMs;
    if (!readInput() && !isInterrupted && !this.isAwake) return;
    this.isAwake = false;
    const due = this.timers.filter(({ dueMs }) => dueMs <= timeMs);
    this.timers = this.timers.filter((timer) => !due.includes(timer));
    for (const { run } of due) run();
  }
}
