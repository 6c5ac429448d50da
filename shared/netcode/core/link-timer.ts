/** A client's measure of its link: it numbers what it sends, and learns from the server when each packet arrived. */
import { FrameClock, type Aim } from './frame-clock';
import { FRAME_MS } from './game';
import { smoothRtt } from './timing';

/** A client that gets no answer for this long stops predicting, and starts afresh when it can. */
export const PATIENCE_MS = 3000;
/** A client that has fallen further behind its clock starts afresh instead of simulating the gap. */
export const MAX_CATCH_UP_FRAMES = 120;

/** Times of sending are kept for longer than the client's patience. */
const REMEMBERED_PACKETS = 512;

export interface Arrival {
  sequence: number;
  frame: number;
}

export class LinkTimer {
  readonly clock: FrameClock;
  rttMs = 0;
  lastSentMs = -Infinity;

  private readonly sentMs = new Map<number, number>();
  private lastAnswerMs: number;
  private lastUpdateMs: number;

  /** A clock that is not `ahead` runs level with the server's, so that all it sends is late by half a round trip. */
  constructor(
    nowMs: number,
    aim: Aim,
    private readonly ahead = true,
  ) {
    this.clock = new FrameClock(aim);
    this.lastAnswerMs = this.lastUpdateMs = nowMs;
  }

  /** Call on every update. True if the client was frozen, the server is silent, or the clock is far out. */
  hasLostTouch(nowMs: number): boolean {
    const wasFrozen = nowMs - this.lastUpdateMs > MAX_CATCH_UP_FRAMES * FRAME_MS;
    this.lastUpdateMs = nowMs;
    return wasFrozen || nowMs - this.lastAnswerMs > PATIENCE_MS || Math.abs(this.clock.error) > MAX_CATCH_UP_FRAMES;
  }

  noteSent(sequence: number, nowMs: number): void {
    this.sentMs.set(sequence, (this.lastSentMs = nowMs));
    this.sentMs.delete(sequence - REMEMBERED_PACKETS);
  }

  /** `frame` is when the server sent this report. */
  noteArrivals(arrivals: readonly Arrival[], frame: number, nowMs: number): void {
    for (const arrival of arrivals) {
      const sentMs = this.sentMs.get(arrival.sequence);
      if (sentMs === undefined) continue;
      this.sentMs.delete(arrival.sequence);
      const rttMs = Math.max(0, nowMs - sentMs - (frame - arrival.frame) * FRAME_MS);
      this.rttMs = smoothRtt(this.rttMs, rttMs);
      this.clock.reportArrival(sentMs, arrival.frame - (this.ahead ? 0 : rttMs / 2 / FRAME_MS));
      this.lastAnswerMs = nowMs;
    }
  }
}
