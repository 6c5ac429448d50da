/**
 * A client's clock runs ahead of the server's, by just enough that what it sends about frame N arrives before the
 * server reaches frame N.
 *
 * The server reports the frame on which each packet arrived. Against the local time of sending, that gives directly
 * the offset that would have been just in time, whatever the clock was doing meanwhile. So there is no control loop
 * to oscillate, and no assumption that both directions take equally long.
 */
import { FRAME_MS } from './game';

/** Two seconds of reports. Fewer follow a changing link sooner, and wobble more. */
const SAMPLE_COUNT = 60;
/** A change of pace that nobody notices. */
const GENTLE_PACE = 0.02;
const URGENT_PACE = 0.25;
/** An error of this many frames is mended at the urgent pace. */
const URGENT_FRAMES = 24;

/** Chooses an offset, given the one at which each share of recent packets would have been in time. */
export type Aim = (inTime: (share: number) => number) => number;

/** For a server that does without a late input. */
export const nearlyAlwaysInTime: Aim = (inTime) => inTime(0.95);

/**
 * For one that takes it late: the top of the usual jitter, judged from the middle half of the packets. A clock that
 * covered stalls too would make its player guess that much further ahead all the time.
 */
export const usuallyInTime: Aim = (inTime) => inTime(0.75) + (inTime(0.75) - inTime(0.25)) / 2;

export class FrameClock {
  private readonly samples: number[] = [];
  private readonly sorted: number[] = [];
  private wantedOffset = 0;
  private offset = 0;
  private lastMs = 0;

  constructor(private readonly aim: Aim) {}

  get isSet(): boolean {
    return this.samples.length > 0;
  }

  /** How far the clock is from where it should be, in frames. */
  get error(): number {
    return this.wantedOffset - this.offset;
  }

  reportArrival(sentMs: number, arrivalFrame: number): void {
    const first = !this.isSet;
    const { samples, sorted } = this;
    const sample = arrivalFrame - sentMs / FRAME_MS;
    const free = samples.push(sample) > SAMPLE_COUNT ? sorted.indexOf(samples.shift()!) : sorted.length;
    // The new sample takes the oldest one's place, and moves from there to its own.
    let at = free;
    for (; at > 0 && sorted[at - 1] > sample; at--) sorted[at] = sorted[at - 1];
    for (; at + 1 < sorted.length && sorted[at + 1] < sample; at++) sorted[at] = sorted[at + 1];
    sorted[at] = sample;
    this.wantedOffset = this.aim((share) => sorted[Math.floor(sorted.length * share)]);
    if (first) this.offset = this.wantedOffset;
  }

  /** The frame that is due now. Successive calls never jump and never go back. */
  advance(nowMs: number): number {
    const urgency = Math.min(1, Math.abs(this.error) / URGENT_FRAMES);
    const reach = (Math.max(GENTLE_PACE, URGENT_PACE * urgency) * (nowMs - this.lastMs)) / FRAME_MS;
    this.offset += Math.max(-reach, Math.min(reach, this.error));
    this.lastMs = nowMs;
    // The small excess keeps rounding from deciding a frame that is due at this very moment.
    return Math.floor(nowMs / FRAME_MS + this.offset + 1e-6);
  }

  dueMs(frame: number): number {
    return (frame - this.offset) * FRAME_MS;
  }
}
