/** How a marble answers its player. Steering only spins it: friction with the floor turns that into speed. */
import {
  AIR_ACCELERATION,
  GRAVITY,
  JUMP_SPEED,
  ROLLING_ACCELERATION,
  STEP_SECONDS,
  TOP_ROLLING_SPEED,
} from '../tuning';
import type { Contact } from './collider';
import type { Sphere } from './sphere';

/** Of any spin given to a solid sphere that grips the floor, two parts in seven become speed. */
const SPIN_PER_SPEED = 7 / 2;
/** Extra rolling resistance, per m/s of speed. */
const DRAG = 0.25;
const HEAP_DAMPING = 0.97;
/** At the top of a loop no direction is forwards, so a marble is left to roll on. */
const UPSIDE_DOWN_Y = -0.5;
const GLIDE = { gravity: 0.4 * GRAVITY, sinkSpeed: 2, acceleration: 12 };

export const isSteered = (body: Sphere): boolean => body.moveX !== 0 || body.moveZ !== 0;

/** Spins the marble towards the rolling speed asked for. A stick pushed half way asks for half the top speed. */
export function steer(body: Sphere): void {
  const { moveX, moveZ, radius, angularVelocity: spin } = body;
  const rollX = -spin.z * radius;
  const rollZ = spin.x * radius;
  // Speed won from a slope or a boost is kept for as long as the player leans into it.
  const speed = Math.max(TOP_ROLLING_SPEED, rollX * moveX + rollZ * moveZ);
  const changeX = moveX * speed - rollX;
  const changeZ = moveZ * speed - rollZ;
  const most = ROLLING_ACCELERATION * SPIN_PER_SPEED * STEP_SECONDS;
  const scale = most / Math.max(most, Math.sqrt(changeX * changeX + changeZ * changeZ)) / radius;
  spin.x += changeZ * scale;
  spin.z -= changeX * scale;
  spin.y *= 0.97;
}

/** Steers as if the surface were level: what points into a bank or a pipe's wall points up it. */
export function steerOn(body: Sphere, contact: Contact): void {
  if (contact.normal.y < UPSIDE_DOWN_Y) return;
  tilt(body, contact, -1);
  steer(body);
  tilt(body, contact, 1);
}

/** Turns the spin by the shortest rotation that takes the upright to the normal, or with −1 back again. */
function tilt({ angularVelocity: spin }: Sphere, { normal }: Contact, way: 1 | -1): void {
  const { x, y, z } = spin;
  const outwards = way * (x * normal.x + z * normal.z);
  const shift = way * (y - outwards / (1 + normal.y));
  spin.x = x + shift * normal.x;
  spin.y = y * normal.y - outwards;
  spin.z = z + shift * normal.z;
}

/** Rolling resistance. It takes a fixed amount off the spin, so it reaches zero, which damping never does. */
export function coast(body: Sphere): void {
  const spin = body.angularVelocity;
  const rollSpeed = Math.sqrt(spin.x * spin.x + spin.y * spin.y + spin.z * spin.z) * body.radius;
  const loss = (body.build.resistance + DRAG * rollSpeed) * SPIN_PER_SPEED * STEP_SECONDS;
  const kept = rollSpeed > loss ? 1 - loss / rollSpeed : 0;
  spin.x *= kept;
  spin.y *= kept;
  spin.z *= kept;
}

/** Bodies have no grip on each other. Without this, one that lies on a heap would keep it all awake for ever. */
export function settleOnHeap(body: Sphere): void {
  coast(body);
  body.velocity.x *= HEAP_DAMPING;
  body.velocity.z *= HEAP_DAMPING;
}

/** Gravity, and a little steering in the air. */
export function fly(body: Sphere): void {
  const { velocity, moveX, moveZ, gliding } = body;
  if (gliding && velocity.y < -GLIDE.sinkSpeed) velocity.y += GRAVITY * STEP_SECONDS;
  else velocity.y -= (gliding ? GLIDE.gravity : GRAVITY) * STEP_SECONDS;
  if (velocity.x * moveX + velocity.z * moveZ >= TOP_ROLLING_SPEED) return;
  const gain = (gliding ? GLIDE.acceleration : AIR_ACCELERATION) * STEP_SECONDS;
  velocity.x += moveX * gain;
  velocity.z += moveZ * gain;
}

/** Leaves the ground along its normal. Returns false if the marble is leaving it that fast already. */
export function jump({ velocity }: Sphere, { normal, velocity: carry }: Contact): boolean {
  const shortfall = JUMP_SPEED - (velocity.dot(normal) - carry.dot(normal));
  if (shortfall < 1) return false;
  velocity.addScaledVector(shortfall, normal, velocity);
  return true;
}
