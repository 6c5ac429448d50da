/**
 * Hides corrections from the eye. The simulation takes a correction at once; the body is drawn where it would have
 * been without it, and that offset then fades.
 */
import type { MarbleGame } from '../game/marble-game';
import type { Vec3 } from '../game/view';
import type { EntityId } from '../netcode/core/entities';

/** What is left of an offset after each frame: it halves in 35 ms. Slower is smoother, and wrong for longer. */
const FADE_PER_FRAME = 0.85;
/** A body that slid further than this would be seen to pass through things, so it jumps. */
const MAX_EASED_METRES = 5;

interface Eased {
  offset: Vec3;
  life: number;
  /** Where the simulation had it before the correction that is under way. */
  before: Vec3;
}

export class Easing {
  private readonly bodies = new Map<EntityId, Eased>();

  constructor(private readonly game: Pick<MarbleGame, 'bodies' | 'pose'>) {}

  beforeCorrection(): void {
    for (const body of this.game.bodies) {
      const pose = this.game.pose(body);
      if (!pose) continue;
      const { x, y, z } = pose.position;
      const eased = this.bodies.get(body);
      const offset: Vec3 = eased?.life === pose.life ? eased.offset : [0, 0, 0];
      this.bodies.set(body, { offset, life: pose.life, before: [x, y, z] });
    }
  }

  afterCorrection(): void {
    for (const [body, { offset, life, before }] of this.bodies) {
      const pose = this.game.pose(body);
      if (pose) {
        offset[0] += before[0] - pose.position.x;
        offset[1] += before[1] - pose.position.y;
        offset[2] += before[2] - pose.position.z;
      }
      if (pose?.life !== life || Math.hypot(...offset) > MAX_EASED_METRES) this.bodies.delete(body);
    }
  }

  /** Call once for each new frame. */
  fade(): void {
    for (const { offset } of this.bodies.values()) for (let axis = 0; axis < 3; axis++) offset[axis] *= FADE_PER_FRAME;
  }

  drawnPosition(body: EntityId): Vec3 | undefined {
    const pose = this.game.pose(body);
    if (!pose) return undefined;
    const { x, y, z } = pose.position;
    const eased = this.bodies.get(body);
    return eased?.life === pose.life ? [x + eased.offset[0], y + eased.offset[1], z + eased.offset[2]] : [x, y, z];
  }
}
