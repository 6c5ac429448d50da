/**
 * One axis of a pad. A reading of -1 may be a stick pushed all the way, or a trigger, pedal or throttle that nobody
 * is touching, and only its history can tell: a stick springs back to the middle, and the others stay where they are.
 */

/** A worn stick rests at most this far from the middle. */
export const MOST_DRIFT = 0.35;
/** A smaller change may be noise. */
export const LEAST_MOVE = 0.25;

const MIDDLE = 0.12;
/** Longer than a trigger takes to pass through the middle. */
const SETTLE_MS = 250;
/** Some triggers read 0 until first touched, and then look like a held stick. They are believed for this long. */
const DOUBT_MS = 4000;

export class Axis {
  /** It has left the middle and come back to rest there. */
  springsBack = false;
  /** When it last moved by more than noise. */
  movedAtMs = -Infinity;
  /** A hat reports "no direction" as a number beyond an axis's range. */
  isHat = false;
  private readonly middle: number;
  private reading: number;
  private movedTo: number;
  private awayAtMs = -Infinity;
  private restsAt?: number;

  /** `isStick` if the browser vouches for that. */
  constructor(
    first: number,
    private readonly isStick: boolean,
  ) {
    this.reading = this.movedTo = first;
    this.middle = Math.abs(first) <= MOST_DRIFT ? first : 0;
    this.rest();
  }

  /** Whether it has been left away from the middle, as a trigger is. */
  get restsAside(): boolean {
    return this.restsAt !== undefined;
  }

  get raw(): number {
    return this.reading;
  }

  /** The reading, or 0 if no hand is behind it. */
  get value(): number {
    if (this.isHat) return 0;
    if (this.restsAt === undefined) return this.reading;
    return this.isStick && Math.abs(this.reading - this.restsAt) > LEAST_MOVE ? this.reading : 0;
  }

  update(reading: number, nowMs: number): void {
    this.reading = reading;
    this.isHat ||= !this.isStick && Math.abs(reading) > 1.1;
    if (Math.abs(reading - this.movedTo) > LEAST_MOVE) {
      this.movedTo = reading;
      this.movedAtMs = nowMs;
    }
    if (Math.min(Math.abs(reading), Math.abs(reading - this.middle)) > MIDDLE) this.awayAtMs = nowMs;
    if (this.movedAtMs > -Infinity && nowMs - this.awayAtMs >= SETTLE_MS) {
      this.springsBack = true;
      this.restsAt = undefined;
    }
    if (!this.isStick && !this.springsBack && nowMs - this.movedAtMs >= DOUBT_MS) this.rest();
  }

  /** Takes it that nobody is holding it where it is now. */
  rest(): void {
    if (Math.abs(this.reading) > MOST_DRIFT) this.restsAt = this.reading;
  }
}
