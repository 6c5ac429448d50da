/** The Lab's instruments. They watch a session from outside, in the same way whatever its model. */
import type { MarbleGame } from '../game/marble-game';
import type { Vec3 } from '../game/view';
import type { EntityId } from '../netcode/core/entities';
import { FRAME_MS } from '../netcode/core/game';
import type { NetClient } from '../netcode/core/net-client';
import type { PlaySession } from '../play/session';
import { distance, toVec3 } from '../sim/track';

/** Times each frame's input, from when it is given until the screen shows the frame on which it takes effect. */
export class DelayMeter {
  private waiting: { frame: number; sinceTick: number }[] = [];
  private ticks = 0;

  /** Call after each update. While nothing new shows, the delay is the wait so far. Undefined while out of touch. */
  measureMs(client: NetClient): number | undefined {
    this.ticks++;
    if (!client.live) return void (this.waiting = []);
    this.waiting.push({ frame: client.inputFrame, sinceTick: this.ticks });
    const lastShown = this.waiting.findLastIndex(({ frame }) => frame <= client.frame);
    this.waiting.splice(0, Math.max(0, lastShown));
    // An input given between two frames waits for the next, so the least delay is one frame.
    return (this.ticks - this.waiting[0].sinceTick + 1) * FRAME_MS;
  }
}

/** No frame takes longer than this to settle, short of an outage. */
const REMEMBERED_FRAMES = 480;

/**
 * How far each body was drawn from where it finally turned out to be, on the frame that the player's input was then
 * acting on. That is the error in what the player aims by. It is known only once that frame has settled.
 */
export class ErrorMeter {
  private readonly drawn = new Map<number, Map<EntityId, { position?: Vec3; life?: number }>>();

  noteDrawn({ game, easing, client }: PlaySession): void {
    const bodies = game.bodies.map(
      (body) => [body, { position: easing.drawnPosition(body), life: game.pose(body)?.life }] as const,
    );
    this.drawn.set(client.inputFrame, new Map(bodies));
    for (const frame of this.drawn.keys()) {
      if (frame > client.inputFrame - REMEMBERED_FRAMES) break;
      this.drawn.delete(frame);
    }
  }

  /** `settled` is on that frame. Undefined if it was not drawn, or if the body was put somewhere else meanwhile. */
  errorMetres(body: EntityId, frame: number, settled: MarbleGame): number | undefined {
    const drawn = this.drawn.get(frame)?.get(body);
    const actual = settled.pose(body);
    return drawn?.position && actual && drawn.life === actual.life
      ? distance(drawn.position, toVec3(actual.position))
      : undefined;
  }
}

/** One point on the charts. A figure is undefined where there was nothing to measure. */
export interface Sample {
  inputDelayMs?: number;
  /** Of the body that was furthest out. */
  errorMetres?: number;
  resimulatedFramesPerSecond: number;
  /** Up and down together. */
  bytesPerSecond: number;
}

export const SAMPLES_PER_SECOND = 10;
export const CHART_SECONDS = 10;
/** Packets and rollbacks come in lumps, so rates are taken over this many samples. */
const RATE_SAMPLES = 5;

interface Totals {
  resimulatedFrames: number;
  bytes: number;
}

export class Samples {
  /** Oldest first. */
  readonly recent: Sample[] = [];
  private readonly totals: Totals[] = [];
  private delaysMs: number[] = [];
  private errorMetres?: number;

  noteDelay(delayMs: number): void {
    this.delaysMs.push(delayMs);
  }

  noteError(metres: number): void {
    this.errorMetres = Math.max(this.errorMetres ?? 0, metres);
  }

  /** Call `SAMPLES_PER_SECOND` times a second. The first call only starts the count. */
  close(now: Totals): void {
    const rate = (total: keyof Totals): number =>
      ((now[total] - this.totals[0][total]) * SAMPLES_PER_SECOND) / this.totals.length;
    if (this.totals.length > 0)
      this.recent.push({
        inputDelayMs: mean(this.delaysMs),
        errorMetres: this.errorMetres,
        resimulatedFramesPerSecond: rate('resimulatedFrames'),
        bytesPerSecond: rate('bytes'),
      });
    if (this.recent.length > CHART_SECONDS * SAMPLES_PER_SECOND) this.recent.shift();
    if (this.totals.push(now) > RATE_SAMPLES) this.totals.shift();
    this.delaysMs = [];
    this.errorMetres = undefined;
  }
}

export function mean(values: readonly number[]): number | undefined {
  return values.length > 0 ? values.reduce((sum, value) => sum + value, 0) / values.length : undefined;
}
