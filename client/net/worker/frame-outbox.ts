/**
 * Frames on their way to the page. A message port queues without limit for a page that is not reading, so the page
 * reports what it has read, and past a backlog only the latest frames and events are kept for it.
 */
import type { TimedEvent } from '../../../shared/netcode/core/game';
import { MAX_EVENTS, MAX_FRAMES } from '../../../shared/netcode/view/frame-buffer';
import type { TimedView } from '../worker-messages';

export const MAX_UNREAD_MESSAGES = 64;

export class FrameOutbox {
  private readonly frames: TimedView[] = [];
  private readonly events: TimedEvent[] = [];
  private sent = 0;
  /** As last reported by the page. */
  read = 0;

  addFrame(frame: TimedView): void {
    if (this.frames.push(frame) > MAX_FRAMES) this.frames.shift();
  }

  addEvent(event: TimedEvent): void {
    if (this.events.push(event) > MAX_EVENTS) this.events.shift();
  }

  /** What to send now, if anything. */
  take(): { frames: TimedView[]; events: TimedEvent[] } | undefined {
    if (this.frames.length === 0 || this.sent - this.read >= MAX_UNREAD_MESSAGES) return undefined;
    this.sent++;
    return { frames: this.frames.splice(0), events: this.events.splice(0) };
  }
}
