/**
 * Whether the clients agree. Each sends a digest of its bodies on a few frames a second, and the relay only has to
 * compare numbers. While those are equal, no state is news to anybody, and none is passed on.
 */
import type { Agreement, Digest } from '../messages';
import { DIGEST_PERIOD_FRAMES, DISPUTE_FRAMES, SUSPICION_FRAMES, WATCH_FRAMES } from '../tuning';

/** For the slowest client's digest of a frame to come. */
const MEMORY_FRAMES = 1200;

export class Accord {
  /** How many bodies were moving in the newest digest. That says what a frame costs to simulate. */
  movingBodies = 0;
  private readonly sums = new Map<number, number>();
  private disagreedFrame = -Infinity;
  private watchedFrame = -Infinity;

  /** `now` is the relay's frame. */
  hear({ frame, sum, movingBodies }: Digest, now: number): void {
    if (frame % DIGEST_PERIOD_FRAMES !== 0 || frame < now - MEMORY_FRAMES) return;
    const first = this.sums.get(frame);
    if (first !== undefined && first !== sum) this.disagreedFrame = now;
    if (first !== undefined) return;
    this.sums.set(frame, sum);
    this.movingBodies = movingBodies;
    for (const old of this.sums.keys()) if (old < now - MEMORY_FRAMES) this.sums.delete(old);
  }

  /** The host has asked where a body is, and may well ask again. */
  noteWatched(now: number): void {
    this.watchedFrame = now;
  }

  isWatched(now: number): boolean {
    return now - this.watchedFrame < WATCH_FRAMES;
  }

  agreement(now: number): Agreement {
    const frames = now - this.disagreedFrame;
    return frames < DISPUTE_FRAMES ? 'disputed' : frames < SUSPICION_FRAMES ? 'mended' : 'agreed';
  }
}
