/** cannon-es as it comes, with nothing tuned. */
import { createRequire } from 'node:module';
import type * as Cannon from 'cannon-es';
import { GRAVITY, STEP_SECONDS } from '../../../shared/game/tuning';
import type { StockEngine, Vector } from './stock-engine';

// It gets a copy of the library to itself. If both sides ran one, it would be compiled to suit neither.
const require = createRequire(import.meta.url);
delete require.cache[require.resolve('cannon-es')];
const { Body, Box, Quaternion, Sphere, Vec3, World }: typeof Cannon = require('cannon-es');

const write = (into: Cannon.Vec3, { x, y, z }: Vector): Cannon.Vec3 => into.set(x, y, z);

export function stockCannon(): StockEngine {
  const world = new World({ gravity: new Vec3(0, -GRAVITY, 0) });
  const torques = new Map<Cannon.Body, Cannon.Vec3>();
  return {
    addSolid({ shape, position, rotation }) {
      if (shape.kind === 'bowl' || shape.kind === 'mesh')
        throw new Error(`the cannon-es baseline has no ${shape.kind}`);
      // Its cylinders are polyhedra, and far slower than boxes. A box in their place can only favour the baseline.
      const halfSize = shape.kind === 'box' ? shape.halfSize : [shape.radius, shape.halfHeight, shape.radius];
      const pose = { position: new Vec3(...position), quaternion: new Quaternion(...rotation) };
      world.addBody(new Body({ shape: new Box(new Vec3(...halfSize)), ...pose }));
    },
    addBody({ radius, mass, spinDamping }) {
      const body = new Body({ mass, shape: new Sphere(radius), angularDamping: 1 - Math.exp(-spinDamping) });
      world.addBody(body);
      const setMotion = (velocity: Vector, spin: Vector): void => {
        write(body.velocity, velocity);
        write(body.angularVelocity, spin);
      };
      return {
        position: body.position,
        velocity: body.velocity,
        place(position, velocity, spin) {
          write(body.position, position);
          body.aabbNeedsUpdate = true;
          setMotion(velocity, spin);
        },
        setMotion,
        setTorque: (x, z) => torques.set(body, new Vec3(x, 0, z)),
      };
    },
    step() {
      torques.forEach((torque, body) => body.torque.copy(torque));
      world.step(STEP_SECONDS);
    },
  };
}
