/** A marble on a launch pad, or in a crush, makes the same event on frame after frame. The player is shown one. */
import type { TimedEvent } from '../netcode/core/game';

const SPACING_FRAMES = 15;
const REMEMBERED_FRAMES = 240;

export class EventSpacing {
  /** The frame on which each was last shown, oldest first. */
  private readonly shown = new Map<string, number>();

  allows({ kind, subject, object, frame }: TimedEvent): boolean {
    const key = `${kind} ${subject} ${object}`;
    if (Math.abs(frame - (this.shown.get(key) ?? Infinity)) <= SPACING_FRAMES) return false;
    this.shown.delete(key);
    this.shown.set(key, frame);
    for (const [oldKey, oldFrame] of this.shown) {
      if (Math.abs(frame - oldFrame) <= REMEMBERED_FRAMES) break;
      this.shown.delete(oldKey);
    }
    return true;
  }
}
