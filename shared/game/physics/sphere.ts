/**
 * A cannon-es body whose whole state fits in a few bytes. After every step it is rounded to exactly what those bytes
 * can hold, so a restored sphere and one that was never saved go on identically.
 */
import { Body, type Vec3 as Vector } from 'cannon-es';
import type { ByteReader, ByteWriter } from '../../netcode/core/bytes';
import type { EntityId } from '../../netcode/core/entities';
import { type Build, MAX_SPEED, STEP_SECONDS } from '../tuning';
import type { Vec3 } from '../view';
import { shareUnusedParts } from './shared-parts';

/** How long a body must be almost still before it rests. */
export const SETTLE_FRAMES = 12;

const WORLD_LIMIT = 1000;
const I16_MAX = 32767;
const SPIN_STEPS = 256;
const MAX_SPIN = I16_MAX / SPIN_STEPS;
const STILL_BITS = 15;
const RESTING = 16;
const GROUNDED = 32;

const toSteps = (steps: number): number => ((steps + 32768.5) | 0) - 32768;

export class Sphere extends Body {
  radius = 0;
  /** 1 over the moment of inertia, which for a sphere is the same about every axis. */
  invMoment = 0;

  /** A resting body is not simulated, and its bytes do not change. cannon-es's own sleep has hidden state. */
  resting = false;
  stillFrames = 0;
  grounded = false;

  // What a player asks for. The rules set these before every step, so they are not state.
  moveX = 0;
  moveZ = 0;
  wantsJump = false;
  gliding = false;

  constructor(
    readonly entity: EntityId,
    public build: Build,
  ) {
    super({ mass: build.mass });
    shareUnusedParts(this);
    this.rebuild(build);
  }

  rebuild(build: Build): void {
    this.build = build;
    this.resize(build.radius, build.mass);
  }

  resize(radius: number, mass: number): void {
    this.radius = radius;
    this.mass = mass;
    this.invMass = this.invMassSolve = 1 / mass;
    this.invMoment = 2.5 / (mass * radius * radius);
  }

  /** The solver calls this on every solve. `resize` has already done the work. */
  override updateSolveMassProperties(): void {}

  /** Keeps the body from resting for the next SETTLE_FRAMES. */
  stir(): void {
    this.resting = false;
    this.stillFrames = 0;
  }

  teleport(position: Readonly<Vec3>, velocity: Readonly<Vec3> = [0, 0, 0]): void {
    this.position.set(...position);
    this.velocity.set(...velocity);
    this.limitSpeed();
    this.matchSpin();
    this.quaternion.set(0, 0, 0, 1);
    this.grounded = false;
    this.stir();
    this.round();
  }

  setMotion(position: Readonly<Vec3>, velocity: Readonly<Vec3>, spin: Readonly<Vec3>): void {
    this.position.set(...position);
    this.velocity.set(...velocity);
    this.angularVelocity.set(...spin);
    this.limitSpeed();
    this.round();
    if (this.resting) this.stir();
  }

  /** Sets the spin at which it rolls over level floor without slipping. */
  matchSpin(): void {
    this.angularVelocity.set(this.velocity.z / this.radius, 0, -this.velocity.x / this.radius);
  }

  advance(): void {
    const { position, velocity, angularVelocity: spin, quaternion: q } = this;
    this.limitSpeed();
    position.x += STEP_SECONDS * velocity.x;
    position.y += STEP_SECONDS * velocity.y;
    position.z += STEP_SECONDS * velocity.z;
    const half = STEP_SECONDS / 2;
    const x = q.x + half * (spin.x * q.w + spin.y * q.z - spin.z * q.y);
    const y = q.y + half * (spin.y * q.w + spin.z * q.x - spin.x * q.z);
    const z = q.z + half * (spin.z * q.w + spin.x * q.y - spin.y * q.x);
    const w = q.w - half * (spin.x * q.x + spin.y * q.y + spin.z * q.z);
    const shrink = 1 / Math.sqrt(x * x + y * y + z * z + w * w);
    q.x = x * shrink;
    q.y = y * shrink;
    q.z = z * shrink;
    q.w = w * shrink;
    this.round();
  }

  rest(): void {
    this.resting = true;
    this.velocity.setZero();
    this.angularVelocity.setZero();
  }

  save(out: ByteWriter): void {
    const { position, velocity, angularVelocity: spin, quaternion } = this;
    out.vector(position);
    out.vector(velocity);
    out.i16(spin.x * SPIN_STEPS);
    out.i16(spin.y * SPIN_STEPS);
    out.i16(spin.z * SPIN_STEPS);
    out.i16(toSteps(quaternion.x * I16_MAX));
    out.i16(toSteps(quaternion.y * I16_MAX));
    out.i16(toSteps(quaternion.z * I16_MAX));
    out.i16(toSteps(quaternion.w * I16_MAX));
    out.u8(this.stillFrames | (this.resting ? RESTING : 0) | (this.grounded ? GROUNDED : 0));
  }

  restore(from: ByteReader): void {
    const { position, velocity, angularVelocity: spin, quaternion } = this;
    position.x = from.f32();
    position.y = from.f32();
    position.z = from.f32();
    velocity.x = from.f32();
    velocity.y = from.f32();
    velocity.z = from.f32();
    spin.x = from.i16() / SPIN_STEPS;
    spin.y = from.i16() / SPIN_STEPS;
    spin.z = from.i16() / SPIN_STEPS;
    quaternion.x = from.i16() / I16_MAX;
    quaternion.y = from.i16() / I16_MAX;
    quaternion.z = from.i16() / I16_MAX;
    quaternion.w = from.i16() / I16_MAX;
    const flags = from.u8();
    this.stillFrames = flags & STILL_BITS;
    this.resting = (flags & RESTING) !== 0;
    this.grounded = (flags & GROUNDED) !== 0;
  }

  /** Whether a restored state is one that a step could have left. Every comparison fails for NaN. */
  isSound(): boolean {
    const { position, velocity, angularVelocity, quaternion: q } = this;
    return (
      Math.max(Math.abs(position.x), Math.abs(position.y), Math.abs(position.z)) <= WORLD_LIMIT &&
      velocity.length() <= MAX_SPEED + 0.01 &&
      Math.abs(q.x * q.x + q.y * q.y + q.z * q.z + q.w * q.w - 1) < 0.001 &&
      this.stillFrames <= SETTLE_FRAMES &&
      (!this.resting || (velocity.isZero() && angularVelocity.isZero()))
    );
  }

  private limitSpeed(): void {
    const { velocity } = this;
    const squared = velocity.x * velocity.x + velocity.y * velocity.y + velocity.z * velocity.z;
    if (squared > MAX_SPEED * MAX_SPEED) velocity.scale(MAX_SPEED / Math.sqrt(squared), velocity);
  }

  /** To what its bytes can hold. */
  round(): void {
    const { position, velocity, angularVelocity: spin, quaternion: q } = this;
    confine(position, WORLD_LIMIT);
    roundToFloat32(position);
    roundToFloat32(velocity);
    confine(spin, MAX_SPIN);
    spin.x = toSteps(spin.x * SPIN_STEPS) / SPIN_STEPS;
    spin.y = toSteps(spin.y * SPIN_STEPS) / SPIN_STEPS;
    spin.z = toSteps(spin.z * SPIN_STEPS) / SPIN_STEPS;
    q.x = toSteps(q.x * I16_MAX) / I16_MAX;
    q.y = toSteps(q.y * I16_MAX) / I16_MAX;
    q.z = toSteps(q.z * I16_MAX) / I16_MAX;
    q.w = toSteps(q.w * I16_MAX) / I16_MAX;
  }
}

function confine(vector: Vector, limit: number): void {
  if (Math.abs(vector.x) > limit) vector.x = Math.sign(vector.x) * limit;
  if (Math.abs(vector.y) > limit) vector.y = Math.sign(vector.y) * limit;
  if (Math.abs(vector.z) > limit) vector.z = Math.sign(vector.z) * limit;
}

/** Adding zero turns −0 into 0, so that equal states are equal bytes. */
function roundToFloat32(vector: Vector): void {
  vector.x = Math.fround(vector.x) + 0;
  vector.y = Math.fround(vector.y) + 0;
  vector.z = Math.fround(vector.z) + 0;
}
