/**
 * Every seat's input, as a client knows it. The relay's word holds for all of them, with one exception: for the seats
 * that this machine plays, what was pressed is the better guess of the frames that are still open.
 */
import { sameBytes } from '../../core/bytes';
import { hasSeat, MAX_SEATS, type Seat, type SeatMask } from '../../core/entities';
import { InputTrack } from '../../core/input-track';
import type { SeatInput } from '../messages';

const newTracks = (): InputTrack[] => Array.from({ length: MAX_SEATS }, () => new InputTrack());

/** Each method that takes news returns the first frame whose input now differs, or Infinity. */
export class Inputs {
  private readonly relayed = newTracks();
  private readonly pressed = newTracks();
  private ownSeats: SeatMask = 0;

  constructor(public closed: number) {}

  at(seat: Seat, frame: number): Uint8Array {
    return (frame > this.closed && hasSeat(this.ownSeats, seat) ? this.pressed : this.relayed)[seat].at(frame);
  }

  /** Returns whether it is a change. */
  press(seat: Seat, frame: number, input: Uint8Array): boolean {
    return this.pressed[seat].set(frame, input);
  }

  learn(change: SeatInput): number {
    const changedFrom = this.relayed[change.seat].overwrite([change]);
    return hasSeat(this.ownSeats, change.seat) ? Infinity : changedFrom;
  }

  play(seats: SeatMask): number {
    const changed = seats ^ this.ownSeats;
    const hasInput = (track: InputTrack, seat: Seat): boolean =>
      hasSeat(changed, seat) && track.from(this.closed + 1).some(({ input }) => input.length > 0);
    this.ownSeats = seats;
    return this.relayed.some(hasInput) || this.pressed.some(hasInput) ? this.closed + 1 : Infinity;
  }

  /** An own input differs from what was pressed only if it reached the relay too late. */
  close(through: number): number {
    let changedFrom = Infinity;
    for (let seat = 0; seat < MAX_SEATS; seat++) {
      if (!hasSeat(this.ownSeats, seat)) continue;
      for (let frame = this.closed + 1; frame <= through && frame < changedFrom; frame++) {
        if (!sameBytes(this.pressed[seat].at(frame), this.relayed[seat].at(frame))) changedFrom = frame;
      }
    }
    this.closed = through;
    return changedFrom;
  }

  forgetBefore(frame: number): void {
    for (const tracks of [this.relayed, this.pressed]) for (const track of tracks) track.forgetBefore(frame);
  }
}
