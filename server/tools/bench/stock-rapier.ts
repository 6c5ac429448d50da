/** Rapier 3D as a careful user has it: true shapes, solids without bodies, no events, and no garbage from reading. */
import RAPIER from '@dimforge/rapier3d-compat';
import { FLOOR_FRICTION, GRAVITY, STEP_SECONDS } from '../../../shared/game/tuning';
import { toVector, type StockEngine, type Vector } from './stock-engine';

const { ColliderDesc, RigidBodyDesc, World } = RAPIER;
await RAPIER.init();

export function stockRapier(): StockEngine {
  const world = new World({ x: 0, y: -GRAVITY, z: 0 });
  world.timestep = STEP_SECONDS;
  const readers: (() => void)[] = [];
  return {
    addSolid({ shape, position, rotation: [x, y, z, w], surface }) {
      if (shape.kind === 'bowl' || shape.kind === 'mesh') throw new Error(`the Rapier baseline has no ${shape.kind}`);
      const collider =
        shape.kind === 'box'
          ? ColliderDesc.cuboid(...shape.halfSize)
          : ColliderDesc.cylinder(shape.halfHeight, shape.radius);
      collider.setFriction(surface === 'wall' ? 0 : FLOOR_FRICTION);
      world.createCollider(collider.setTranslation(...position).setRotation({ x, y, z, w }));
    },
    addBody({ radius, mass, bounce, spinDamping }) {
      const body = world.createRigidBody(RigidBodyDesc.dynamic().setAngularDamping(spinDamping));
      const collider = ColliderDesc.ball(radius).setMass(mass).setFriction(FLOOR_FRICTION).setRestitution(bounce);
      world.createCollider(collider, body);
      const [position, rotation, velocity] = [body.translation(), body.rotation(), body.linvel()];
      readers.push(() => {
        body.translation(position);
        body.rotation(rotation);
        body.linvel(velocity);
      });
      const setMotion = (linear: Vector, spin: Vector): void => {
        body.setLinvel(linear, true);
        body.setAngvel(spin, true);
      };
      return {
        position,
        velocity,
        place(to, linear, spin) {
          body.setTranslation(to, true);
          setMotion(linear, spin);
        },
        setMotion,
        setTorque(x, z) {
          body.resetTorques(false);
          body.addTorque(toVector([x, 0, z]), true);
        },
      };
    },
    step() {
      world.step();
      for (const read of readers) read();
    },
    free: () => world.free(),
  };
}
