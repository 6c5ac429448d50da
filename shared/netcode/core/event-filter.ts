/**
 * Lets each event through once, however often it is told: by the first pass over its frame, by each resimulation,
 * and by the server. Each telling is paired off with one event that was shown before, so two equal events stay two.
 */
import type { GameEvent, TimedEvent } from './game';

/** Resimulation may move an event by some frames. Within this many, it is still the same event. */
export const SAME_EVENT_FRAMES = 15;

/** A spread is slow, so it is kept for a game that has put more into an event than its four numbers. */
export function timedEvent(event: GameEvent, frame: number): TimedEvent {
  for (const key in event) {
    if (key !== 'kind' && key !== 'subject' && key !== 'object' && key !== 'value') return { ...event, frame };
  }
  return { kind: event.kind, subject: event.subject, object: event.object, value: event.value, frame };
}

interface Shown {
  event: TimedEvent;
  /** `undone` is one that a rollback took back, and that the resimulation has not yet made again. */
  status: 'simulated' | 'undone' | 'confirmed';
  toleranceFrames: number;
}

export class EventFilter {
  /** By a hash of their identity, and then oldest first. */
  private readonly shown = new Map<number, Shown[]>();

  /** Takes an event that the rules have just made. Returns whether to show it. */
  simulate(event: TimedEvent): boolean {
    return this.pair(event, 'simulated');
  }

  /** Takes an event that the server has made final. Returns whether to show it. */
  confirm(event: TimedEvent): boolean {
    return this.pair(event, 'confirmed');
  }

  /** The frames after this one are about to be simulated again. */
  rewind(frame: number): void {
    for (const equals of this.shown.values()) {
      for (const shown of equals)
        if (shown.status === 'simulated' && shown.event.frame > frame) shown.status = 'undone';
    }
  }

  /** What was predicted so far may turn out this many frames further from where it was. */
  loosen(frames: number): void {
    for (const equals of this.shown.values()) for (const shown of equals) shown.toleranceFrames += frames;
  }

  /** Nothing more will be told of the frames up to this one. */
  settle(frame: number): void {
    const matters = ({ event, toleranceFrames, status }: Shown): boolean =>
      status !== 'confirmed' && event.frame + toleranceFrames >= frame;
    for (const [key, equals] of this.shown) {
      if (!equals.some(matters)) this.shown.delete(key);
      else if (!equals.every(matters)) this.shown.set(key, equals.filter(matters));
    }
  }

  private pair(event: TimedEvent, status: Shown['status']): boolean {
    const key = (event.kind + 31 * event.subject + 131_071 * event.object) & 0xfffffff;
    const equals = this.shown.get(key) ?? [];
    const earlier = equals.find(
      (shown) =>
        (shown.status === 'undone' || (shown.status === 'simulated' && status === 'confirmed')) &&
        shown.event.kind === event.kind &&
        shown.event.subject === event.subject &&
        shown.event.object === event.object &&
        Math.abs(shown.event.frame - event.frame) <= shown.toleranceFrames,
    );
    if (earlier) [earlier.event, earlier.status] = [event, status];
    else if (status === 'simulated' && equals.push({ event, status, toleranceFrames: SAME_EVENT_FRAMES }) === 1)
      this.shown.set(key, equals);
    return !earlier;
  }
}
