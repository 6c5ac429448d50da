/**
 * The one equation that the solver is given. It asks for a speed along one direction, within limits on the impulse.
 * cannon-es's own contact equation mixes bounce with a spring, which gains energy, and pays for inertia tensors that
 * spheres do not need.
 *
 * The four methods that the solver calls pass fractions, so they must stay small enough for V8 to inline.
 */
import { Body, Equation, type Vec3 } from 'cannon-es';
import type { Sphere } from './sphere';

const ARENA = new Body({ mass: 0 });

export class Push extends Equation {
  /** The speed asked for: of `body` away from `other`, or else of its point of contact through the world. */
  speed = 0;
  /** Friction pushes either way, up to this impulse. A contact only pushes apart, and has no limit. */
  grip = 0;

  private body!: Sphere;
  /** Pushed the opposite way. Undefined for the arena. */
  private other: Sphere | undefined = undefined;
  private isFriction = false;
  private speedChange = 0;
  /** The change of speed that a unit of impulse makes. */
  private inverseMass = 0;
  // The direction, and the axis about which friction turns the body, as long as its radius.
  private x = 0;
  private y = 0;
  private z = 0;
  private turnX = 0;
  private turnY = 0;
  private turnZ = 0;

  constructor() {
    super(ARENA, ARENA);
    this.eps = 0;
  }

  asContact(body: Sphere, other: Sphere | undefined, normal: Vec3): this {
    this.aim(body, other, normal);
    this.isFriction = false;
    this.inverseMass = other ? body.invMass + other.invMass : body.invMass;
    return this;
  }

  asFriction(body: Sphere, normal: Vec3, slip: Vec3): this {
    const { radius } = body;
    this.aim(body, undefined, slip);
    this.isFriction = true;
    this.turnX = (slip.y * normal.z - slip.z * normal.y) * radius;
    this.turnY = (slip.z * normal.x - slip.x * normal.z) * radius;
    this.turnZ = (slip.x * normal.y - slip.y * normal.x) * radius;
    this.inverseMass = body.invMass + body.invMoment * radius * radius;
    return this;
  }

  /** Reads the bodies' velocities, which may change until the whole island has been gathered. */
  prepare(): this {
    const { other, isFriction, x, y, z } = this;
    const { velocity, angularVelocity: spin } = this.body;
    let speed = velocity.x * x + velocity.y * y + velocity.z * z;
    if (other) speed -= other.velocity.x * x + other.velocity.y * y + other.velocity.z * z;
    else if (isFriction) speed += spin.x * this.turnX + spin.y * this.turnY + spin.z * this.turnZ;
    this.speedChange = this.speed - speed;
    this.minForce = isFriction ? -this.grip : 0;
    this.maxForce = isFriction ? this.grip : Infinity;
    return this;
  }

  /** What one pass of the solver would do, for a push from the arena that no other disturbs. */
  applyAlone(): void {
    const { body, speedChange, inverseMass, minForce, maxForce } = this.prepare();
    const { velocity, angularVelocity: spin } = body;
    const wanted = speedChange / inverseMass;
    const impulse = wanted < minForce ? minForce : wanted > maxForce ? maxForce : wanted;
    const gain = impulse * body.invMass;
    velocity.x += gain * this.x;
    velocity.y += gain * this.y;
    velocity.z += gain * this.z;
    if (!this.isFriction) return;
    const turn = impulse * body.invMoment;
    spin.x += turn * this.turnX;
    spin.y += turn * this.turnY;
    spin.z += turn * this.turnZ;
  }

  override computeB(): number {
    return this.speedChange;
  }

  override computeC(): number {
    return this.inverseMass;
  }

  override computeGWlambda(): number {
    const { body, other, x, y, z } = this;
    const own = body.vlambda;
    const speed = own.x * x + own.y * y + own.z * z;
    if (other) {
      const theirs = other.vlambda;
      return speed - (theirs.x * x + theirs.y * y + theirs.z * z);
    }
    if (!this.isFriction) return speed;
    const spin = body.wlambda;
    return speed + (spin.x * this.turnX + spin.y * this.turnY + spin.z * this.turnZ);
  }

  override addToWlambda(impulse: number): void {
    const { body, other, x, y, z } = this;
    const own = body.vlambda;
    const gain = impulse * body.invMass;
    own.x += gain * x;
    own.y += gain * y;
    own.z += gain * z;
    if (other) {
      const theirs = other.vlambda;
      const loss = impulse * other.invMass;
      theirs.x -= loss * x;
      theirs.y -= loss * y;
      theirs.z -= loss * z;
    } else if (this.isFriction) {
      const spin = body.wlambda;
      const turn = impulse * body.invMoment;
      spin.x += turn * this.turnX;
      spin.y += turn * this.turnY;
      spin.z += turn * this.turnZ;
    }
  }

  private aim(body: Sphere, other: Sphere | undefined, direction: Vec3): void {
    this.body = body;
    this.other = other;
    this.x = direction.x;
    this.y = direction.y;
    this.z = direction.z;
  }
}
