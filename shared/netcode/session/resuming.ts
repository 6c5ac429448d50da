/**
 * When a client gives a connection up, when it dials another, and when its seat is past hope. It serves `joinGame` and
 * the marble game's page alike, and counts only the time in which it has run.
 */
import { RunningClock } from './running-clock';

export class Resuming {
  private readonly clock = new RunningClock();
  private heardMs = 0;
  private dialledMs = 0;
  private redialAtMs = 0;

  constructor(
    /** A connection that brings nothing for this long is dead. */
    private readonly silenceMs: number,
    /** How long it tries for its first welcome. */
    private patienceMs: number,
  ) {}

  get ranMs(): number {
    return this.clock.nowMs;
  }

  /** Since anything last came from the host, by any connection. */
  get quietMs(): number {
    return this.ranMs - this.heardMs;
  }

  get isConnectionDead(): boolean {
    return Math.min(this.quietMs, this.ranMs - this.dialledMs) > this.silenceMs;
  }

  get mayRedial(): boolean {
    return this.ranMs >= this.redialAtMs;
  }

  get isHopeless(): boolean {
    return this.quietMs > this.patienceMs;
  }

  update(nowMs: number): void {
    this.clock.advance(nowMs);
  }

  noteHeard(): void {
    this.heardMs = this.ranMs;
  }

  /** The host may take as long as this side does to notice a dead connection, and keeps the seat from then. */
  noteWelcome(seatKeptMs: number): void {
    this.patienceMs = this.silenceMs + seatKeptMs;
  }

  noteDialled(): void {
    this.dialledMs = this.ranMs;
  }

  putOffRedial(ms: number): void {
    this.redialAtMs = this.ranMs + ms;
  }
}
