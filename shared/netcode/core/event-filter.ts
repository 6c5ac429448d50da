import type { TimedEvent } from './game';

/** Resimulation may move an event by some frames. Within this many, it is still the same event. */
export const SAME_EVENT_FRAMES = 15;

/** Lets each event through once, however often its frame is resimulated. */
export class EventFilter {
  private fired: TimedEvent[] = [];

  isNew(event: TimedEvent): boolean {
    const seen = this.fired.some(
      ({ kind, subject, object, frame }) =>
        kind === event.kind &&
        subject === event.subject &&
        object === event.object &&
        Math.abs(frame - event.frame) <= SAME_EVENT_FRAMES,
    );
    if (!seen) this.fired.push(event);
    return !seen;
  }

  /** No frame up to this one will be simulated again. */
  settle(frame: number): void {
    this.fired = this.fired.filter((event) => event.frame >= frame - SAME_EVENT_FRAMES);
  }
}
