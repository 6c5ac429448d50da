/**
 * One frame of physics. Starting from each awake body, it gathers the island of bodies that touch it, waking those
 * at rest, and solves and moves that island by itself. A body at rest that nothing touches costs almost nothing.
 */
import { Vec3 } from 'cannon-es';
import { isAvatar } from '../../netcode/core/entities';
import type { Step } from '../../netcode/core/game';
import { clamp } from '../arenas/geometry';
import { EventKind } from '../events';
import { BODY_COUNT } from '../setup';
import { BUMPER_SPEED, GRAVITY, MARBLE_RADIUS, MATCH_BALL, MAX_SPEED, STEP_SECONDS } from '../tuning';
import { type Contact, SKIN } from './collider';
import { coast, fly, isSteered, jump, steer } from './handling';
import { secondsSinceImpact } from './impact';
import { IslandSolver } from './island-solver';
import { SETTLE_FRAMES, type Sphere } from './sphere';
import type { Terrain } from './terrain';

/** A surface whose normal is at least this upright is ground. Steeper ones have no friction, or spin would climb them. */
const GROUND_NORMAL_Y = 0.6;
/** Slower meetings do not bounce. Ground is more forgiving, so that the foot of a ramp does not throw a marble. */
const BOUNCE_SPEED = 1;
const GROUND_BOUNCE_SPEED = 3.5;
const WALL_BOUNCE = 0.55;
const BODY_BOUNCE = 0.85;
const STILL_SPEED = 0.2;
/** Overlap is undone by moving bodies, which adds no energy, and by at most this much in a frame. */
const MAX_PUSH_OUT = 0.1;
const ALLOWED_OVERLAP = 0.002;
/** Moved this far and then by a frame at top speed, a marble's centre still cannot be inside a wall. */
const MAX_SHIFT = MARBLE_RADIUS + SKIN - MAX_SPEED * STEP_SECONDS;

/** How the rules take part in a meeting of two bodies. */
export interface Referee {
  /** Speed, in m/s, that two marbles may gain from a hard hit. */
  hitKick(): number;
  touched(a: Sphere, b: Sphere): void;
}

// Scratch space, shared by every game. Nothing in it outlives a step.
const solver = new IslandSolver();
const island: Sphere[] = [];
const normal = new Vec3();
const approach = new Vec3();
const slip = new Vec3();
/** By index into the bodies: where each was as the frame began. A body that is dealt with is moved to infinity. */
const startX = new Float64Array(BODY_COUNT);
const startZ = new Float64Array(BODY_COUNT);
const islandIndices = new Uint8Array(BODY_COUNT);
const gathered = new Uint8Array(BODY_COUNT);

export function stepPhysics(bodies: readonly Sphere[], terrain: Terrain, referee: Referee, step: Step): void {
  for (let i = 0; i < bodies.length; i++) {
    const body = bodies[i];
    if (body.resting && isDisturbed(body, bodies, terrain)) body.stir();
    startX[i] = body.position.x;
    startZ[i] = body.position.z;
    gathered[i] = 0;
  }
  for (let i = 0; i < bodies.length; i++) {
    if (!gathered[i] && !bodies[i].resting) stepIsland(i, bodies, terrain, referee, step);
  }
}

function stepIsland(first: number, bodies: readonly Sphere[], terrain: Terrain, referee: Referee, step: Step): void {
  let size = 1;
  islandIndices[0] = first;
  gathered[first] = 1;
  meetArena(bodies[first], terrain, step);

  for (let member = 0; member < size; member++) {
    const index = islandIndices[member];
    const body = (island[member] = bodies[index]);
    const x = startX[index];
    const z = startZ[index];
    const range = body.radius + MATCH_BALL.radius + SKIN;
    startX[index] = Infinity;
    for (let i = 0, count = bodies.length; i < count; i++) {
      const dx = startX[i] - x;
      const dz = startZ[i] - z;
      if (dx * dx + dz * dz > range * range || !areTouching(body, bodies[i])) continue;
      if (!gathered[i]) {
        gathered[i] = 1;
        islandIndices[size++] = i;
        bodies[i].resting = false;
        meetArena(bodies[i], terrain, step);
      }
      meetBody(body, bodies[i], referee, step);
    }
  }
  solver.solve(island, size);

  // An island rests all at once. Otherwise bodies that lean on each other would wake each other for ever.
  let settled = true;
  for (let member = 0; member < size; member++) {
    const body = island[member];
    body.advance();
    body.stillFrames = isStill(body) ? Math.min(SETTLE_FRAMES, body.stillFrames + 1) : 0;
    settled &&= body.stillFrames === SETTLE_FRAMES;
    step.moved(body.entity);
  }
  if (settled) for (let member = 0; member < size; member++) island[member].rest();
}

/** Applies gravity and the player's wishes, and gives the solver the body's contacts with the arena. */
function meetArena(body: Sphere, terrain: Terrain, step: Step): void {
  const { velocity } = body;
  const count = terrain.findContacts(body);
  let ground: Contact | undefined;
  for (let i = 0; i < count; i++) {
    const contact = terrain.contacts[i];
    if (contact.collider.moves) body.stir();
    if (contact.normal.y > (ground ? ground.normal.y : GROUND_NORMAL_Y)) ground = contact;
  }
  body.grounded = ground !== undefined;

  if (isSteered(body)) steer(body);
  else if (ground) coast(body);

  if (!ground) fly(body);
  else if (ground.collider.launch) {
    velocity.copy(ground.collider.launch);
    body.matchSpin();
    step.emit({
      kind: EventKind.launch,
      subject: body.entity,
      object: ground.collider.index,
      value: velocity.length(),
    });
  } else {
    // Friction alone would leave a rider behind, spinning, whenever its platform changes speed.
    if (ground.collider.moves) velocity.vadd(ground.collider.velocityChange, velocity);
    velocity.y -= GRAVITY * STEP_SECONDS;
    if (body.wantsJump && jump(body, ground))
      step.emit({ kind: EventKind.jump, subject: body.entity, object: 0, value: 0 });
  }
  for (let i = 0; i < count; i++) meetSolid(body, terrain.contacts[i], step);
}

function meetSolid(body: Sphere, { normal, gap, collider }: Contact, step: Step): void {
  const isGround = normal.y > GROUND_NORMAL_Y;
  const closing = collider.velocity.dot(normal) - body.velocity.dot(normal);
  let leaving = gap > 0 ? -gap / STEP_SECONDS : 0;
  if (closing > (isGround ? GROUND_BOUNCE_SPEED : BOUNCE_SPEED) && closing > -leaving) {
    leaving = closing * (isGround ? body.build.bounce : WALL_BOUNCE);
    if (collider.isBumper && !isGround) {
      leaving = Math.max(BUMPER_SPEED, closing);
      step.emit({ kind: EventKind.launch, subject: body.entity, object: collider.index, value: leaving });
    } else step.emit({ kind: EventKind.bounce, subject: body.entity, object: 0, value: closing });
  }
  if (gap < -ALLOWED_OVERLAP) {
    body.position.addScaledVector(Math.min(MAX_PUSH_OUT, -gap - ALLOWED_OVERLAP), normal, body.position);
  }
  const speedChange = closing + leaving;
  solver.addContact(body, undefined, normal, speedChange);
  if (!isGround || speedChange <= 0) return;

  // The velocity of the body's lowest point over the ground.
  normal.cross(body.angularVelocity, slip);
  body.velocity.addScaledVector(body.radius, slip, slip);
  slip.vsub(collider.velocity, slip);
  slip.addScaledVector(closing, normal, slip);
  const slipSpeed = slip.normalize();
  // Grip is in proportion to how hard the ground is about to push.
  if (slipSpeed > 1e-6) solver.addFriction(body, normal, slip, slipSpeed, collider.friction * speedChange * body.mass);
}

function meetBody(a: Sphere, b: Sphere, referee: Referee, step: Step): void {
  a.position.vsub(b.position, normal);
  b.velocity.vsub(a.velocity, approach);
  const reach = a.radius + b.radius;
  const sinceImpact = secondsSinceImpact(normal, approach, reach, BOUNCE_SPEED) ?? 0;
  normal.addScaledVector(sinceImpact, approach, normal);
  const distance = normal.normalize();
  if (distance === 0) normal.set(1, 0, 0);
  const gap = distance - reach;
  const closing = approach.dot(normal);
  let leaving = gap > 0 ? -gap / STEP_SECONDS : 0;
  if (closing > BOUNCE_SPEED && closing > -leaving) {
    leaving = closing * BODY_BOUNCE;
    if (isAvatar(a.entity) && isAvatar(b.entity)) leaving += Math.min(closing - BOUNCE_SPEED, referee.hitKick());
    // To where they would be now, had their speeds changed at the moment of the impact.
    moveApart(a, b, (closing + leaving) * sinceImpact);
    const subject = Math.min(a.entity, b.entity);
    step.emit({ kind: EventKind.hit, subject, object: Math.max(a.entity, b.entity), value: closing });
  }
  if (gap < -ALLOWED_OVERLAP) moveApart(a, b, Math.min(MAX_PUSH_OUT, (-gap - ALLOWED_OVERLAP) / 2));
  solver.addContact(a, b, normal, closing + leaving);
  step.affect(a.entity, b.entity);
  step.affect(b.entity, a.entity);
  referee.touched(a, b);
}

/** Along `normal`. The lighter body moves further. */
function moveApart(a: Sphere, b: Sphere, metres: number): void {
  const most = MAX_SHIFT / Math.max(a.invMass, b.invMass);
  const share = clamp(metres / (a.invMass + b.invMass), -most, most);
  a.position.addScaledVector(share * a.invMass, normal, a.position);
  b.position.addScaledVector(-share * b.invMass, normal, b.position);
}

function areTouching(a: Sphere, b: Sphere): boolean {
  const range = a.radius + b.radius + SKIN;
  return a.position.distanceSquared(b.position) < range * range;
}

function isStill({ velocity, angularVelocity, radius }: Sphere): boolean {
  const limit = STILL_SPEED * STILL_SPEED;
  return velocity.lengthSquared() < limit && angularVelocity.lengthSquared() * radius * radius < limit;
}

/** Whether a resting body has lost what held it up, or is met by a platform. */
function isDisturbed(body: Sphere, bodies: readonly Sphere[], terrain: Terrain): boolean {
  let supported = body.grounded;
  if (terrain.mayChangeNear(body)) {
    supported = false;
    for (let i = terrain.findContacts(body) - 1; i >= 0; i--) {
      if (terrain.contacts[i].collider.moves) return true;
      supported ||= terrain.contacts[i].normal.y > GROUND_NORMAL_Y;
    }
    if (body.grounded) return !supported;
  }
  for (let i = 0; i < bodies.length && !supported; i++) {
    supported = bodies[i].position.y < body.position.y && areTouching(body, bodies[i]);
  }
  // What remains may be wedged between steep walls.
  return !supported && terrain.findContacts(body) < 2;
}
