/**
 * Turns frames that arrive unevenly, at any tick rate, into motion that is even at any refresh rate.
 *
 * Each frame says when it was due, and those times are even however late the frame arrives. So the page draws the
 * world as it was a short, steady delay ago. The least delay that works is the age that the newest frame reaches
 * just before the next one comes, and that is measured here. The measure takes in the offset between the
 * simulation's clock and the display's, which differ if it runs in a worker, so the two are never synchronised.
 */
import { FRAME_MS, FRAMES_PER_SECOND, type TimedEvent } from '../core/game';

/** `frame` counts the netcode's frames, of which there are 120 in a second whatever the game's tick rate. */
interface Framed {
  readonly frame: number;
}

export interface Timed<View> {
  view: View;
  /** When the view was due, on the simulation's clock. */
  dueMs: number;
}

export interface FrameBufferOptions<View> {
  /** The world `share` of the way from one view to the next. Above 1, it carries on past a view that is the last. */
  interpolate(older: View, newer: View, share: number): View;
  /** The time between two views: 1000 divided by the tick rate. */
  intervalMs: number;
}

export const MAX_FRAMES = 16;
export const MAX_EVENTS = 256;
/** A tab that comes back from hiding should not play all the sounds that it missed. */
const MAX_EVENT_AGE_FRAMES = 5 * FRAMES_PER_SECOND;

const MEASURE_EVERY_MS = 500;
/** The delay covers this share of draws. The rest carry motion on for up to a frame, rather than slow down all. */
const COVERED_SHARE = 0.9;
/** The delay changes by playing at most this much faster or slower, which the eye does not notice. */
const MAX_PACE_CHANGE = 0.02;
/** After a stall, drawing jumps forward to within this of the newest frame, or further at a lower tick rate. */
const MAX_BEHIND_MS = 40;
/** A frame this overdue is not late but missing, as in a pause, and says nothing about the delay that works. */
const MAX_OVERDUE_MS = 250;

export class FrameBuffer<View extends Framed, Event extends Framed = TimedEvent> {
  private frames: Timed<View>[] = [];
  private events: Event[] = [];
  /** As it was given, before it was evened out. */
  private newestDueMs = 0;
  private agesMs: number[] = [];
  private clock?: { delayMs: number; wantedDelayMs: number; sampledAtMs: number; measuredAtMs: number };

  constructor(private readonly options: FrameBufferOptions<View>) {}

  push(frames: readonly Timed<View>[], events: readonly Event[]): void {
    const maxGapFrames = (MAX_FRAMES * this.options.intervalMs) / FRAME_MS;
    for (const { view, dueMs } of frames) {
      const newest = this.frames.at(-1);
      // After a gap, as when the session has synced anew, the way from the old frames to this one is not known.
      // A new server counts its frames from 0, so a gap may also lead backwards.
      if (newest && (dueMs <= this.newestDueMs || Math.abs(view.frame - newest.view.frame) > maxGapFrames))
        this.frames = [];
      this.newestDueMs = dueMs;
      if (this.frames.push({ view, dueMs: this.evenedMs(dueMs) }) > MAX_FRAMES) this.frames.shift();
    }
    if (events.length > 0) this.events = [...this.events, ...events].slice(-MAX_EVENTS);
  }

  sample(nowMs: number): { view: View; events: Event[] } | undefined {
    const newest = this.frames.at(-1);
    if (!newest) return undefined;
    const view = this.viewAt(nowMs - this.delayMs(nowMs, nowMs - newest.dueMs));
    return {
      view,
      events: this.events.splice(0).filter(({ frame }) => Math.abs(view.frame - frame) < MAX_EVENT_AGE_FRAMES),
    };
  }

  /**
   * A tick waits for the netcode's next frame, so at 50 Hz ticks are due 17 or 25 ms apart, though each is 20 ms of
   * motion. Drawn by those times it would judder. This takes the wait, which is less than a frame, off again.
   */
  private evenedMs(dueMs: number): number {
    const { intervalMs } = this.options;
    const previous = this.frames.at(-1);
    const framesApart = intervalMs / FRAME_MS;
    if (!previous || Math.abs(framesApart - Math.round(framesApart)) < 1e-6) return dueMs;
    return Math.max(dueMs - FRAME_MS, Math.min(dueMs, previous.dueMs + intervalMs));
  }

  private delayMs(nowMs: number, newestAgeMs: number): number {
    // At a lower tick rate, the newest view gets this much older before the next one comes.
    const slowerMs = this.options.intervalMs - FRAME_MS;
    const guessMs = newestAgeMs + FRAME_MS / 2 + slowerMs;
    const clock = (this.clock ??= {
      delayMs: guessMs,
      wantedDelayMs: guessMs,
      sampledAtMs: nowMs,
      measuredAtMs: nowMs,
    });
    if (newestAgeMs < clock.delayMs + MAX_OVERDUE_MS) this.agesMs.push(newestAgeMs);
    else [this.agesMs, clock.wantedDelayMs, clock.measuredAtMs] = [[], clock.delayMs, nowMs];
    if (nowMs - clock.measuredAtMs >= MEASURE_EVERY_MS) {
      const ages = this.agesMs.splice(0).sort((a, b) => a - b);
      clock.wantedDelayMs = ages[Math.floor(ages.length * COVERED_SHARE)];
      clock.measuredAtMs = nowMs;
    }
    const maxChangeMs = Math.max(0, nowMs - clock.sampledAtMs) * MAX_PACE_CHANGE;
    clock.sampledAtMs = nowMs;
    clock.delayMs += Math.max(-maxChangeMs, Math.min(maxChangeMs, clock.wantedDelayMs - clock.delayMs));
    clock.delayMs = Math.min(clock.delayMs, newestAgeMs + MAX_BEHIND_MS + slowerMs);
    return clock.delayMs;
  }

  private viewAt(timeMs: number): View {
    const { frames } = this;
    const firstLater = frames.findIndex(({ dueMs }) => dueMs >= timeMs);
    const index = firstLater === -1 ? frames.length - 1 : firstLater;
    if (index === 0) return frames[0].view;
    const [older, newer] = [frames[index - 1], frames[index]];
    const shownMs = Math.min(timeMs, newer.dueMs + this.options.intervalMs);
    return this.options.interpolate(older.view, newer.view, (shownMs - older.dueMs) / (newer.dueMs - older.dueMs));
  }
}
