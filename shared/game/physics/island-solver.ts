/**
 * A Gauss-Seidel solver for one island: a group of bodies that touch. An island's result then depends on nothing
 * outside it, bit for bit, and a body alone on the floor needs a single pass.
 *
 * It does what cannon-es's GSSolver does, for spheres only. That one resizes three arrays for every island, which
 * makes garbage.
 */
import type { Vec3 } from 'cannon-es';
import type { Sphere } from './sphere';

const MAX_PASSES = 10;
/** It stops early when a pass changes the impulses by less than this in all. */
const TOLERANCE = 1e-4;

/** Asks for a speed along one direction, within limits on the impulse. */
class Push {
  /** The speed asked for: of `body` away from `other`, or else of its point of contact through the world. */
  speed = 0;
  /** Friction pushes either way, up to this impulse. A contact only pushes apart, and has no limit. */
  grip = 0;
  isFriction = false;
  impulse = 0;
  /** The impulse that changes the speed by 1 m/s. */
  mass = 0;
  // The direction, and the axis about which friction turns the body, as long as its radius.
  x = 0;
  y = 0;
  z = 0;
  turnX = 0;
  turnY = 0;
  turnZ = 0;

  constructor(
    public body: Sphere,
    /** Pushed the opposite way. Undefined for the arena. */
    public other: Sphere | undefined,
  ) {}
}

export class IslandSolver {
  private readonly pushes: Push[] = [];
  private count = 0;
  private contactCount = 0;

  /** Has `body` leave `other`, or the arena, along `normal`. Set the least `speed` on the result. */
  addContact(body: Sphere, other: Sphere | undefined, normal: Vec3): Pick<Push, 'speed'> {
    const push = this.add(body, other, normal);
    push.isFriction = false;
    push.mass = other ? 1 / (body.invMass + other.invMass) : body.mass;
    this.contactCount++;
    return push;
  }

  /**
   * Opposes a slip over the arena. One equation along the slip, not two across it, grips alike in every direction.
   * Set the ground's `speed` in that direction, and its `grip`, on the result.
   */
  addFriction(body: Sphere, normal: Vec3, slip: Vec3): Pick<Push, 'speed' | 'grip'> {
    const push = this.add(body, undefined, slip);
    const { radius } = body;
    push.isFriction = true;
    push.turnX = (slip.y * normal.z - slip.z * normal.y) * radius;
    push.turnY = (slip.z * normal.x - slip.x * normal.z) * radius;
    push.turnZ = (slip.x * normal.y - slip.y * normal.x) * radius;
    push.mass = 1 / (body.invMass + body.invMoment * radius * radius);
    return push;
  }

  /** Changes the bodies' velocities, and forgets the equations. */
  solve(): void {
    const { pushes, count } = this;
    // On a sphere, one contact and its friction do not disturb each other.
    for (let passes = this.contactCount === 1 ? 1 : MAX_PASSES; passes > 0; passes--) {
      let change = 0;
      for (let i = 0; i < count; i++) {
        const push = pushes[i];
        const { body, other, x, y, z, impulse: before } = push;
        const { velocity, angularVelocity: spin } = body;
        let speed = velocity.x * x + velocity.y * y + velocity.z * z;
        if (other) speed -= other.velocity.x * x + other.velocity.y * y + other.velocity.z * z;
        else if (push.isFriction) speed += spin.x * push.turnX + spin.y * push.turnY + spin.z * push.turnZ;

        let impulse = before + (push.speed - speed) * push.mass;
        if (push.isFriction) impulse = impulse > push.grip ? push.grip : impulse < -push.grip ? -push.grip : impulse;
        else if (impulse < 0) impulse = 0;
        const added = impulse - before;
        push.impulse = impulse;
        change += Math.abs(added);

        const gain = added * body.invMass;
        velocity.x += gain * x;
        velocity.y += gain * y;
        velocity.z += gain * z;
        if (other) {
          const loss = added * other.invMass;
          other.velocity.x -= loss * x;
          other.velocity.y -= loss * y;
          other.velocity.z -= loss * z;
        } else if (push.isFriction) {
          const turn = added * body.invMoment;
          spin.x += turn * push.turnX;
          spin.y += turn * push.turnY;
          spin.z += turn * push.turnZ;
        }
      }
      if (change < TOLERANCE) break;
    }
    this.count = this.contactCount = 0;
  }

  private add(body: Sphere, other: Sphere | undefined, direction: Vec3): Push {
    if (this.count === this.pushes.length) this.pushes.push(new Push(body, other));
    const push = this.pushes[this.count++];
    push.body = body;
    push.other = other;
    push.impulse = 0;
    push.x = direction.x;
    push.y = direction.y;
    push.z = direction.z;
    return push;
  }
}
