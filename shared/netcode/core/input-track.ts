import { NO_BYTES, sameBytes } from './bytes';

/** From this frame on, the input is this. */
export interface InputChange {
  frame: number;
  input: Uint8Array;
}

/** One seat's input over time, kept as its changes. Beyond the last change, the guess is that it stays. */
export class InputTrack {
  private changes: InputChange[] = [];

  get latest(): InputChange | undefined {
    return this.changes.length > 0 ? this.changes[this.changes.length - 1] : undefined;
  }

  at(frame: number): Uint8Array {
    for (let i = this.changes.length - 1; i >= 0; i--) if (this.changes[i].frame <= frame) return this.changes[i].input;
    return NO_BYTES;
  }

  /** Sets the input from `frame` on. Returns whether that differs from the frame before. */
  set(frame: number, input: Uint8Array): boolean {
    const isChange = !sameBytes(this.at(frame - 1), input);
    while (this.latest && this.latest.frame >= frame) this.changes.pop();
    if (isChange || !this.latest) this.changes.push({ frame, input });
    return isChange;
  }

  /** Takes `changes` as the whole story from their first frame on. Returns the first frame that now differs. */
  overwrite(changes: readonly InputChange[]): number {
    const from = changes[0].frame;
    const suspects = [...changes, ...this.changes.filter(({ frame }) => frame >= from)].map(({ frame }) => frame);
    const before = suspects.map((frame) => this.at(frame));
    for (const { frame, input } of changes) this.set(frame, input);
    return Math.min(...suspects.filter((frame, i) => !sameBytes(before[i], this.at(frame))));
  }

  /** The newest changes after `frame`, at most `limit`, and in any case the latest one. */
  since(frame: number, limit: number): InputChange[] {
    let first = Math.max(0, this.changes.length - 1);
    while (first > 0 && this.changes[first - 1].frame > frame && this.changes.length - first < limit) first--;
    return this.changes.slice(first);
  }

  /** The change that holds on `frame`, and all later ones. */
  from(frame: number): InputChange[] {
    return this.changes.slice(
      Math.max(
        0,
        this.changes.findLastIndex((change) => change.frame <= frame),
      ),
    );
  }

  /** Forgets what no frame from `frame` on needs. */
  forgetBefore(frame: number): void {
    while (this.changes.length > 1 && this.changes[1].frame <= frame) this.changes.shift();
  }
}
