/**
 * Lockstep: a frame is computed only when every player's input for it has arrived. No input is ever guessed or lost,
 * and when one player's packet is late, the game stops for all.
 *
 * Waiting a round trip for each of 120 frames a second would be unplayable, so clients number their inputs a window
 * ahead of the last frame that they have seen. That window is everybody's input delay. A player for whom the game has
 * waited half a second is played as hands off, and not waited for until their inputs are in time again.
 */
import { NO_BYTES } from '../../core/bytes';
import { SILENCE_FRAMES } from '../../core/timing';
import type { AuthorityModel, ServerRule } from '../model';
import { advanceWith } from '../on-arrival';
import { slowestRttFrames, type ServerSeat } from '../server-seat';
import type { SnapshotMessage } from '../wire';
import type { World } from '../world';
import { ShowSnapshots } from './naive';

/** On top of the slowest round trip: one period for the input to be sent, one for a snapshot, and one for a loss. */
const SPARE_FRAMES = 12;
/** Frames by which the game may hurry to make up for a wait. Time beyond that is lost. */
const MAX_OWED_FRAMES = 8;

class WaitForAll implements ServerRule {
  private readonly awaited = new Set<ServerSeat>();
  private owedFrames = 0;
  private waitedFrames = 0;
  private now = 0;

  constructor(
    private readonly world: World,
    private readonly seats: readonly ServerSeat[],
  ) {}

  windowFrames(): number {
    return Math.ceil(slowestRttFrames(this.seats, this.now)) + SPARE_FRAMES;
  }

  tick(tick: number): void {
    this.now = tick;
    this.owedFrames = Math.min(this.owedFrames + 1, MAX_OWED_FRAMES);
    for (; this.owedFrames > 0 && this.hasAllInputs(); this.owedFrames--) {
      advanceWith(this.world, this.seats, (seat) => this.inputOf(seat));
    }
  }

  private hasAllInputs(): boolean {
    for (const seat of this.seats) {
      const isInTime = seat.inputs.closedThrough > this.world.frame;
      if (isInTime) this.awaited.add(seat);
      else if (seat.inputs.closedThrough === 0 || this.waitedFrames >= SILENCE_FRAMES) this.awaited.delete(seat);
    }
    const isComplete = [...this.awaited].every(({ inputs }) => inputs.closedThrough > this.world.frame);
    this.waitedFrames = isComplete ? 0 : this.waitedFrames + 1;
    return isComplete;
  }

  /** A player who is too slow for the window still steers, late, for as long as they are heard from. */
  private inputOf(seat: ServerSeat): Uint8Array {
    seat.applied = Math.min(this.world.frame + 1, seat.inputs.closedThrough);
    seat.inputs.track.forgetBefore(seat.applied);
    return this.awaited.has(seat) || !seat.isSilent(this.now) ? seat.inputs.track.at(seat.applied) : NO_BYTES;
  }
}

class InputsWithinWindow extends ShowSnapshots {
  private lastAllowed = 0;
  private lastNumber = 0;

  override readonly learn = ({ frame, windowFrames }: SnapshotMessage): void => {
    this.lastAllowed = frame + windowFrames;
  };

  override advance(): void {
    // A client that has fallen behind in its window, as a new one has, skips ahead so that nobody waits for it.
    const next = Math.max(this.lastNumber + 1, this.lastAllowed - SPARE_FRAMES / 2);
    if (next <= this.lastAllowed) this.context.takeInput((this.lastNumber = next));
    this.show();
  }
}

export const lockstep: AuthorityModel = {
  id: 2,
  predicts: 'nothing',
  server: (world, seats) => new WaitForAll(world, seats),
  client: (context) => new InputsWithinWindow(context),
};
