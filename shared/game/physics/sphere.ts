/**
 * A cannon-es body whose whole state fits in a few bytes. After every step it is rounded to exactly what those bytes
 * can hold, so a restored sphere and one that was never saved go on identically.
 */
import { Body } from 'cannon-es';
import type { ByteReader, ByteWriter } from '../../netcode/core/bytes';
import type { EntityId } from '../../netcode/core/entities';
import { clamp } from '../arenas/geometry';
import { type Build, MAX_SPEED, STEP_SECONDS } from '../tuning';
import type { Vec3 } from '../view';

/** How long a body must be almost still before it rests. */
export const SETTLE_FRAMES = 12;

const WORLD_LIMIT = 1000;
const I16_MAX = 32767;
const SPIN_STEPS = 256;
const MAX_SPIN = I16_MAX / SPIN_STEPS;
const STILL_BITS = 15;
const RESTING = 16;
const GROUNDED = 32;

/** Adding zero turns −0 into 0, so that equal states are equal bytes. */
const toFloat32 = (value: number): number => Math.fround(value) + 0;
const toSteps = (value: number, steps: number): number => ((value * steps + 32768.5) | 0) - 32768;
const roundSpin = (value: number): number => toSteps(clamp(value, -MAX_SPIN, MAX_SPIN), SPIN_STEPS) / SPIN_STEPS;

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
    readonly build: Build,
  ) {
    super({ mass: build.mass });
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
    const { position, velocity, quaternion } = this;
    this.limitSpeed();
    position.addScaledVector(STEP_SECONDS, velocity, position);
    quaternion.integrate(this.angularVelocity, STEP_SECONDS, this.angularFactor, quaternion);
    quaternion.normalize();
    this.round();
  }

  rest(): void {
    this.resting = true;
    this.velocity.setZero();
    this.angularVelocity.setZero();
  }

  save(out: ByteWriter): void {
    const { position, velocity, angularVelocity: spin, quaternion } = this;
    out.f32(position.x);
    out.f32(position.y);
    out.f32(position.z);
    out.f32(velocity.x);
    out.f32(velocity.y);
    out.f32(velocity.z);
    out.i16(spin.x * SPIN_STEPS);
    out.i16(spin.y * SPIN_STEPS);
    out.i16(spin.z * SPIN_STEPS);
    out.i16(toSteps(quaternion.x, I16_MAX));
    out.i16(toSteps(quaternion.y, I16_MAX));
    out.i16(toSteps(quaternion.z, I16_MAX));
    out.i16(toSteps(quaternion.w, I16_MAX));
    out.u8(this.stillFrames | (this.resting ? RESTING : 0) | (this.grounded ? GROUNDED : 0));
  }

  restore(from: ByteReader): void {
    this.position.set(from.f32(), from.f32(), from.f32());
    this.velocity.set(from.f32(), from.f32(), from.f32());
    this.angularVelocity.set(from.i16() / SPIN_STEPS, from.i16() / SPIN_STEPS, from.i16() / SPIN_STEPS);
    this.quaternion.set(from.i16() / I16_MAX, from.i16() / I16_MAX, from.i16() / I16_MAX, from.i16() / I16_MAX);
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
    const squared = this.velocity.lengthSquared();
    if (squared > MAX_SPEED * MAX_SPEED) this.velocity.scale(MAX_SPEED / Math.sqrt(squared), this.velocity);
  }

  private round(): void {
    const { position, velocity, angularVelocity: spin, quaternion: q } = this;
    position.x = toFloat32(clamp(position.x, -WORLD_LIMIT, WORLD_LIMIT));
    position.y = toFloat32(clamp(position.y, -WORLD_LIMIT, WORLD_LIMIT));
    position.z = toFloat32(clamp(position.z, -WORLD_LIMIT, WORLD_LIMIT));
    velocity.x = toFloat32(velocity.x);
    velocity.y = toFloat32(velocity.y);
    velocity.z = toFloat32(velocity.z);
    spin.x = roundSpin(spin.x);
    spin.y = roundSpin(spin.y);
    spin.z = roundSpin(spin.z);
    q.x = toSteps(q.x, I16_MAX) / I16_MAX;
    q.y = toSteps(q.y, I16_MAX) / I16_MAX;
    q.z = toSteps(q.z, I16_MAX) / I16_MAX;
    q.w = toSteps(q.w, I16_MAX) / I16_MAX;
  }
}
