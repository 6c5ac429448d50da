/** A seat on an authoritative server: who plays it, and a queue that hands out their inputs one per frame. */
import { NO_BYTES } from '../core/bytes';
import type { Seat } from '../core/entities';
import { InputTracker } from '../core/input-tracker';
import { SILENCE_FRAMES } from '../core/timing';

/** Inputs that have queued up for three seconds without ever being needed are only delay, and are skipped. */
const TRIM_PERIOD_FRAMES = 360;
/** After an outage, a queue longer than this is skipped at once. */
const MAX_BACKLOG = 30;

export class ServerSeat {
  /** `player` is a client, whether or not it is heard from. */
  holder: 'player' | 'bot' | 'nobody' = 'nobody';
  inputs = new InputTracker();
  /** The first frame whose input has turned out differently since the server last looked. */
  changedFrom = Infinity;
  /** The number of the last input that was used. */
  applied = 0;
  lastHeardTick = -Infinity;
  rttFrames = 0;
  viewLagFrames = 0;
  /** What the seat is doing, as of the newest frame. */
  current = NO_BYTES;

  private leastBacklog = Infinity;

  constructor(readonly number: Seat) {}

  /** A new holder numbers their inputs afresh. */
  giveTo(holder: ServerSeat['holder']): void {
    Object.assign(this, new ServerSeat(this.number), { holder });
  }

  isSilent(tick: number): boolean {
    return tick - this.lastHeardTick > SILENCE_FRAMES;
  }

  /** The next input in the order sent. If it has not come, the last one is used again. */
  nextInput(tick: number): Uint8Array {
    const { track, closedThrough } = this.inputs;
    if (this.applied === 0 || closedThrough - this.applied > MAX_BACKLOG) this.applied = Math.max(0, closedThrough - 1);
    if (this.applied < closedThrough) this.applied++;
    this.leastBacklog = Math.min(this.leastBacklog, closedThrough - this.applied);
    if (tick % TRIM_PERIOD_FRAMES === 0) {
      this.applied += Math.max(0, this.leastBacklog - 1);
      this.leastBacklog = Infinity;
    }
    track.forgetBefore(this.applied);
    return this.isSilent(tick) ? NO_BYTES : track.at(this.applied);
  }
}

/** Nobody is made to wait for a round trip above half a second. */
const MAX_AWAITED_RTT_FRAMES = 60;

export function slowestRttFrames(seats: readonly ServerSeat[], tick: number): number {
  const slowest = seats.reduce((most, seat) => (seat.isSilent(tick) ? most : Math.max(most, seat.rttFrames)), 0);
  return Math.min(slowest, MAX_AWAITED_RTT_FRAMES);
}
