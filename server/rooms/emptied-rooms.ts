/**
 * The settings of rooms that have lately emptied. Whoever makes a room on a phone leaves the browser to send the
 * invitation, and may be away for longer than their seat is kept. The link must still lead to the room that they made.
 */
import { SETTINGS_KEPT_MS, type RoomSettings } from '../../shared/room/messages';
import { MAX_EMPTIED_ROOMS } from '../limits';

export interface EmptiedRoom {
  code: string;
  settings: RoomSettings;
  /** Until it is forgotten. */
  leftMs: number;
}

export class EmptiedRooms {
  /** Oldest first. */
  private readonly byCode = new Map<string, { settings: RoomSettings; untilMs: number }>();

  remember(code: string, settings: RoomSettings, nowMs = performance.now()): void {
    this.byCode.delete(code);
    this.byCode.set(code, { settings, untilMs: nowMs + SETTINGS_KEPT_MS });
    this.forgetOld(nowMs);
  }

  /** It stays remembered, since whoever asks may never arrive. */
  recall(code: string, nowMs = performance.now()): RoomSettings | undefined {
    this.forgetOld(nowMs);
    return this.byCode.get(code)?.settings;
  }

  all(nowMs = performance.now()): EmptiedRoom[] {
    this.forgetOld(nowMs);
    return [...this.byCode].map(([code, { settings, untilMs }]) => ({ code, settings, leftMs: untilMs - nowMs }));
  }

  private forgetOld(nowMs: number): void {
    for (const [code, { untilMs }] of this.byCode) {
      if (untilMs > nowMs && this.byCode.size <= MAX_EMPTIED_ROOMS) return;
      this.byCode.delete(code);
    }
  }
}
