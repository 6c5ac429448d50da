/** What was measured in one pass through a scenario, from your side. */
import type { EntityId, Seat } from '../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../netcode/core/game';

export class Findings {
  /** Who was awarded the first gem. */
  gemTaker?: Seat;
  /** Whether your screen showed you taking a gem, rightly or not. */
  sawOwnGem = false;
  /** How far corrections moved your own marble, all added up. One surprise can take several to mend. */
  correctionMetres = 0;
  private readonly errors = new Map<EntityId, number>();
  private delays = { totalMs: 0, count: 0 };
  private resimulated = { frames: 0, inFrames: 0 };

  /** The mean. Undefined if you were out of touch throughout. */
  get inputDelayMs(): number | undefined {
    return this.delays.count > 0 ? this.delays.totalMs / this.delays.count : undefined;
  }

  get resimulatedFramesPerSecond(): number {
    return (this.resimulated.frames * FRAMES_PER_SECOND) / Math.max(1, this.resimulated.inFrames);
  }

  /** The furthest that a body was drawn from its true place. Undefined if no frame settled. */
  errorMetres(body: EntityId): number | undefined {
    return this.errors.get(body);
  }

  noteError(body: EntityId, metres: number): void {
    this.errors.set(body, Math.max(this.errors.get(body) ?? 0, metres));
  }

  /** Call once a frame. */
  noteFrame(delayMs: number | undefined, resimulatedFrames: number): void {
    this.resimulated.frames += resimulatedFrames;
    this.resimulated.inFrames++;
    if (delayMs === undefined) return;
    this.delays.totalMs += delayMs;
    this.delays.count++;
  }
}
