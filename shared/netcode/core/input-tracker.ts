import { NO_BYTES } from './bytes';
import { InputTrack, type InputChange } from './input-track';

/**
 * One seat's input as a server receives it. Packets repeat every change until it is acknowledged, so they may be
 * lost, doubled or reordered; and what has been taken in once is never rewritten.
 */
export class InputTracker {
  readonly track = new InputTrack();
  /** The input is known up to this frame. Later frames get the stale one. */
  closedThrough = 0;

  /**
   * Takes a packet that tells all up to `through`. Changes from before `notBefore` count from there.
   * Returns the first frame that now differs, or Infinity.
   */
  receive(changes: readonly InputChange[], through: number, notBefore = 0): number {
    if (through <= this.closedThrough) return Infinity;
    const firstOpen = Math.max(this.closedThrough + 1, notBefore);
    this.closedThrough = through;
    let firstChanged = Infinity;
    changes.forEach(({ frame, input }, i) => {
      // Of the changes that come too late, only the newest matters: it says what is held down now.
      if (i + 1 < changes.length && changes[i + 1].frame <= firstOpen) return;
      const from = Math.max(frame, firstOpen);
      if (this.track.set(from, input)) firstChanged = Math.min(firstChanged, from);
    });
    return firstChanged;
  }

  /** Lets go of the controls on behalf of a player who is not there to do so. */
  release(frame: number): void {
    if (this.track.latest?.input.length) this.receive([{ frame, input: NO_BYTES }], frame);
  }
}
