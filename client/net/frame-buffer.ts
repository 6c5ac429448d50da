/**
 * Turns frames that arrive unevenly at 120 Hz into motion that is even at any refresh rate.
 *
 * Each frame says when it was due, and those times are even however late the frame arrives. So the page draws the
 * world as it was a short, steady delay ago. The least delay that works is the age that the newest frame reaches
 * just before the next one comes, and that is measured here. The measure takes in the offset between the worker's
 * clock and the page's, so the two are never synchronised.
 */
import type { WorldView } from '../../shared/game/view';
import { FRAME_MS, FRAMES_PER_SECOND, type TimedEvent } from '../../shared/netcode/core/game';
import { interpolate } from './interpolate';
import type { TimedView } from './worker-messages';

export const MAX_FRAMES = 16;
export const MAX_EVENTS = 256;
/** A tab that comes back from hiding should not play all the sounds that it missed. */
const MAX_EVENT_AGE_FRAMES = 5 * FRAMES_PER_SECOND;

const MEASURE_EVERY_MS = 500;
/** The delay covers this share of draws. The rest carry motion on for up to a frame, rather than slow down all. */
const COVERED_SHARE = 0.9;
/** The delay changes by playing at most this much faster or slower, which the eye does not notice. */
const MAX_PACE_CHANGE = 0.02;
/** After a stall, drawing jumps forward to within this of the newest frame. */
const MAX_BEHIND_MS = 40;
/** A frame this overdue is not late but missing, as in a pause, and says nothing about the delay that works. */
const MAX_OVERDUE_MS = 250;

export class FrameBuffer {
  private frames: TimedView[] = [];
  private events: TimedEvent[] = [];
  private agesMs: number[] = [];
  private clock?: { delayMs: number; wantedDelayMs: number; sampledAtMs: number; measuredAtMs: number };

  push(frames: readonly TimedView[], events: readonly TimedEvent[]): void {
    for (const frame of frames) {
      const newest = this.frames.at(-1);
      // After a gap, as when the session has synced anew, the way from the old frames to this one is not known.
      // A new server counts its frames from 0, so a gap may also lead backwards.
      if (newest && (frame.dueMs <= newest.dueMs || Math.abs(frame.view.frame - newest.view.frame) > MAX_FRAMES))
        this.frames = [];
      if (this.frames.push(frame) > MAX_FRAMES) this.frames.shift();
    }
    if (events.length > 0) this.events = [...this.events, ...events].slice(-MAX_EVENTS);
  }

  sample(nowMs: number): { view: WorldView; events: TimedEvent[] } | undefined {
    const newest = this.frames.at(-1);
    if (!newest) return undefined;
    const view = this.viewAt(nowMs - this.delayMs(nowMs, nowMs - newest.dueMs));
    return {
      view,
      events: this.events.splice(0).filter(({ frame }) => Math.abs(view.frame - frame) < MAX_EVENT_AGE_FRAMES),
    };
  }

  private delayMs(nowMs: number, newestAgeMs: number): number {
    const guessMs = newestAgeMs + FRAME_MS / 2;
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
    clock.delayMs = Math.min(clock.delayMs, newestAgeMs + MAX_BEHIND_MS);
    return clock.delayMs;
  }

  private viewAt(timeMs: number): WorldView {
    const { frames } = this;
    const firstLater = frames.findIndex(({ dueMs }) => dueMs >= timeMs);
    const index = firstLater === -1 ? frames.length - 1 : firstLater;
    if (index === 0) return frames[0].view;
    const [older, newer] = [frames[index - 1], frames[index]];
    const t = (Math.min(timeMs, newer.dueMs + FRAME_MS) - older.dueMs) / (newer.dueMs - older.dueMs);
    return interpolate(older.view, newer.view, t);
  }
}
