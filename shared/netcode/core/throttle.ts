/**
 * How much one end may send. A link that is given more than it carries does not lose the rest at first: it queues it,
 * and every input then waits behind states that nobody needed. So the sign to watch is a round trip that stays above
 * its usual least. What arrives meanwhile is what the link carries, and the throttle goes below that. If the
 * round trip then stays as it is, it was no queue of ours but a longer route, and the throttle opens again.
 *
 * Telling a standing queue from a passing one by its least delay is the idea of CoDel, by Nichols and Jacobson.
 */
import { TRANSPORT_HEADER_BYTES } from './connection';

/** In bytes a second, of which headers take over half. A queue that this little would not drain is somebody else's. */
const LEAST_RATE = 4500;
/** Unused credit is saved up for this long. A new link gets more at once, for the whole state. */
const BURST_SECONDS = 0.05;
const FIRST_CREDIT = 4000;

/** An answer may wait 33 ms for the next packet, so a smaller rise says nothing. */
const QUEUE_MS = 45;
/** Jitter alone keeps a round trip below this many times its mean change from one packet to the next. */
const JITTER_SPAN = 3;
/** A stall lets go of everything at once, and is over sooner than this. */
const STANDING_MS = 300;
/** Sending less for this long shortens a queue by more than QUEUE_MS. */
const TRIAL_MS = 600;
/** The least round trip is forgotten after one to two such spans, as the route may have changed. */
const BASE_SPAN_MS = 8000;
/** The rate's growth in a second rises by this much for each second without a queue, up to the limit. */
const GROWTH = { step: 0.01, most: 0.5 };
const SHARE_OF_CAPACITY = 0.85;

export class Throttle {
  /** Bytes that may be sent now. It goes below zero for what must be sent anyway. */
  credit = FIRST_CREDIT;

  private bytesPerSecond: number;
  private nowMs?: number;
  private calmSinceMs = -Infinity;
  private base = { leastMs: Infinity, earlierMs: Infinity, sinceMs: -Infinity };
  private lastRttMs?: number;
  private jitterMs = 0;
  /** Since when the round trip has been high, and what has arrived since. */
  private queue?: { sinceMs: number; bytes: number };
  /** Since the throttle last closed: the rate before, and the round trip of the first packet after. */
  private trial?: { rateBefore: number; firstRttMs?: number };
  /** The rate to go back to when the queue has drained. */
  private afterDraining = 0;

  /** It begins at the first rate, and rises towards the second while that is too little and no queue forms. */
  constructor(private readonly rate: { first: number; most: number }) {
    this.bytesPerSecond = rate.first;
  }

  advance(nowMs: number): void {
    const seconds = (nowMs - (this.nowMs ?? nowMs)) / 1000;
    this.nowMs = nowMs;
    if (this.credit < 0 && !this.queue) {
      const growth = Math.min(GROWTH.most, (GROWTH.step * (nowMs - this.calmSinceMs)) / 1000);
      this.bytesPerSecond = Math.min(this.rate.most, this.bytesPerSecond * (1 + growth * Math.min(1, seconds)));
    }
    const most = Math.max(this.credit, this.bytesPerSecond * BURST_SECONDS);
    this.credit = Math.min(most, this.credit + this.bytesPerSecond * seconds);
  }

  /** For a bulk that somebody is waiting for. A link that has never shown a queue gets the most at once. */
  hurry(): void {
    if (this.calmSinceMs === -Infinity) this.bytesPerSecond = this.rate.most;
  }

  spend(packetBytes: number): void {
    this.credit -= packetBytes + TRANSPORT_HEADER_BYTES;
  }

  /** Headers included. */
  noteArrived(bytes: number): void {
    if (this.queue) this.queue.bytes += bytes;
  }

  /** `loss` is the share of packets that is lost in any case. */
  noteRoundTrip(rttMs: number, loss: number, nowMs: number): void {
    const queueMs = rttMs - this.baseMs(rttMs, nowMs);
    this.jitterMs += (Math.abs(rttMs - (this.lastRttMs ?? rttMs)) - this.jitterMs) / 16;
    this.lastRttMs = rttMs;
    const noiseMs = Math.max(QUEUE_MS + this.jitterMs, JITTER_SPAN * this.jitterMs);
    if (queueMs <= noiseMs) return this.reopen(this.afterDraining);
    const { sinceMs, bytes } = (this.queue ??= { sinceMs: nowMs, bytes: 0 });
    const { trial } = this;
    if (trial) {
      const sentAfterMs = nowMs - rttMs - sinceMs;
      if (sentAfterMs >= 0) trial.firstRttMs ??= rttMs;
      if (sentAfterMs < TRIAL_MS) return;
      if (Math.abs(rttMs - trial.firstRttMs!) < noiseMs) {
        this.base = { leastMs: rttMs, earlierMs: rttMs, sinceMs: nowMs };
        return this.reopen(trial.rateBefore);
      }
    } else if (nowMs - sinceMs < STANDING_MS) return;
    this.close((1000 * bytes) / (nowMs - sinceMs) / Math.max(0.1, 1 - loss), queueMs, nowMs);
  }

  /** To enough below the link's capacity to drain the queue in about a second. */
  private close(capacity: number, queueMs: number, nowMs: number): void {
    const draining = capacity * Math.max(0.5, SHARE_OF_CAPACITY - queueMs / 1000);
    this.trial = { rateBefore: this.trial?.rateBefore ?? this.bytesPerSecond };
    this.queue = { sinceMs: nowMs, bytes: 0 };
    this.afterDraining = Math.min(this.trial.rateBefore, SHARE_OF_CAPACITY * capacity);
    this.bytesPerSecond = Math.max(LEAST_RATE, Math.min(this.bytesPerSecond, draining));
    this.credit = Math.min(this.credit, 0);
    this.calmSinceMs = nowMs;
  }

  private reopen(bytesPerSecond: number): void {
    this.queue = this.trial = undefined;
    this.bytesPerSecond = Math.max(this.bytesPerSecond, bytesPerSecond);
  }

  private baseMs(rttMs: number, nowMs: number): number {
    if (nowMs - this.base.sinceMs > BASE_SPAN_MS) {
      this.base = { leastMs: rttMs, earlierMs: this.base.leastMs, sinceMs: nowMs };
    }
    this.base.leastMs = Math.min(this.base.leastMs, rttMs);
    return Math.min(this.base.leastMs, this.base.earlierMs);
  }
}
