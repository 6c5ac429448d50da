/** The baseline: the standard scene in cannon-es as it comes, with nothing tuned. */
import { Body, Box, Quaternion, Sphere, Vec3, World } from 'cannon-es';
import { arenaFor } from '../../../shared/game/arenas/index';
import { GRAVITY, STEP_SECONDS } from '../../../shared/game/tuning';
import type { WorldView } from '../../../shared/game/view';

const TORQUE = 4;
const SLOW_SPEED = 1;

type Saved = [Vec3, Quaternion, Vec3, Vec3][];

export class StockWorld {
  private readonly world = new World({ gravity: new Vec3(0, -GRAVITY, 0) });
  private readonly bodies: Body[];

  /** Begins as the product's scene is in this view. */
  constructor({ setup, marbles, balls }: WorldView) {
    for (const { shape, position, rotation } of arenaFor(setup.arena, setup.mode).solids) {
      // Bowls are left out and cylinders stand as boxes. Both are cheaper, which can only favour the baseline.
      if (shape.kind === 'bowl') continue;
      this.world.addBody(
        new Body({
          shape: new Box(
            new Vec3(...(shape.kind === 'box' ? shape.halfSize : [shape.radius, shape.halfHeight, shape.radius])),
          ),
          position: new Vec3(...position),
          quaternion: new Quaternion(...rotation),
        }),
      );
    }
    this.bodies = [...marbles, ...balls].map(
      ({ radius, position, velocity }) =>
        new Body({
          mass: 1,
          shape: new Sphere(radius),
          position: new Vec3(...position),
          velocity: new Vec3(...velocity),
        }),
    );
    for (const body of this.bodies) this.world.addBody(body);
  }

  /** Slow bodies are rolled towards the middle, so that all keep moving and stay on the arena. */
  step(): void {
    for (const { position, velocity, torque } of this.bodies) {
      const scale = TORQUE / Math.max(1, position.length());
      if (velocity.length() < SLOW_SPEED) torque.set(-position.z * scale, 0, position.x * scale);
    }
    this.world.step(STEP_SECONDS);
  }

  save(): Saved {
    return this.bodies.map((body) => [
      body.position.clone(),
      body.quaternion.clone(),
      body.velocity.clone(),
      body.angularVelocity.clone(),
    ]);
  }

  restore(saved: Saved): void {
    saved.forEach(([position, quaternion, velocity, angularVelocity], i) => {
      const body = this.bodies[i];
      body.position.copy(position);
      body.quaternion.copy(quaternion);
      body.velocity.copy(velocity);
      body.angularVelocity.copy(angularVelocity);
      body.aabbNeedsUpdate = true;
    });
  }
}
