/** A seat as the relay knows it: who plays it, and the input that they have sent. */
import { NO_BYTES } from '../core/bytes';
import { InputTrack, type InputChange } from '../core/input-track';
import type { RelayPeer } from './relay-peer';
import { REWIND_CAP_FRAMES } from './tuning';

/** In place of a peer: whichever client is the steward. This is how bots are played. */
export const STEWARD = 'steward';

export class RelaySeat {
  readonly track = new InputTrack();
  /** `away` keeps the seat for somebody who has no connection at present. */
  holder: RelayPeer | typeof STEWARD | 'away' | 'vacant' = 'vacant';
  /** Who plays it now. */
  player?: RelayPeer;
  /** Input up to this frame has been passed on, and is never rewritten. */
  closedThrough = 0;

  takeInput(changes: readonly InputChange[], bundleFrame: number): void {
    if (bundleFrame <= this.closedThrough) return;
    // The newest of the changes that come too late still says what is held down now.
    for (const { frame, input } of changes) this.track.set(Math.max(frame, this.closedThrough + 1), input);
    this.closedThrough = bundleFrame;
    this.track.forgetBefore(bundleFrame - REWIND_CAP_FRAMES);
  }

  /** Lets go of the controls on behalf of a player who is not there to do so. */
  releaseInput(frame: number): void {
    if (this.track.latest?.input.length) this.takeInput([{ frame, input: NO_BYTES }], frame);
  }
}
