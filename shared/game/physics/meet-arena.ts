/** What the arena does to one body in a frame: gravity, grip, bounces, bumpers and launch pads. */
import { Vec3 } from 'cannon-es';
import type { Step } from '../../netcode/core/game';
import { EventKind } from '../events';
import { BUMPER_SPEED, GRAVITY, PIT_BALL, STEP_SECONDS } from '../tuning';
import { followBends, skimmedTrack, tipSpin } from './bends';
import { ALLOWED_OVERLAP, BOUNCE_SPEED, type Contact, MAX_PUSH_OUT } from './collider';
import { coast, fly, isSteered, jump, steer, steerOn } from './handling';
import type { IslandSolver } from './island-solver';
import { noteStart } from './sheet-guard';
import type { Sphere } from './sphere';
import type { Terrain } from './terrain';

/** Ground is more forgiving than BOUNCE_SPEED, so that the foot of a ramp does not throw a marble. */
const GROUND_BOUNCE_SPEED = 3.5;
const WALL_BOUNCE = 0.55;

const slip = new Vec3();

const isHeard = (body: Sphere): boolean => body.build !== PIT_BALL;

/** Applies gravity and the player's wishes to a member of an island, and gives the solver its contacts with the arena. */
export function meetArena(body: Sphere, member: number, terrain: Terrain, solver: IslandSolver, step: Step): void {
  const { velocity } = body;
  const count = terrain.findContacts(body);
  let ground: Contact | undefined;
  for (let i = 0; i < count; i++) {
    const contact = terrain.contacts[i];
    if (contact.collider.moves) body.stir();
    if (contact.isGround && (!ground || contact.normal.y > ground.normal.y)) ground = contact;
  }
  body.grounded = ground !== undefined;

  let track: Contact | undefined;
  if (terrain.hasMeshes) {
    noteStart(member, body, terrain, count);
    followBends(body, terrain, count);
    track = count > 0 ? trackAmong(terrain.contacts, ground) : skimmedTrack(body, terrain);
    if (track && count <= 1) tipSpin(body, track);
  }

  if (!isSteered(body)) {
    if (ground) coast(body);
  } else if (track) steerOn(body, track);
  else steer(body);

  if (!ground) fly(body);
  else if (ground.collider.launch) {
    velocity.copy(ground.collider.launch);
    body.matchSpin();
    const { index } = ground.collider;
    if (isHeard(body))
      step.emit({ kind: EventKind.launch, subject: body.entity, object: index, value: velocity.length() });
  } else {
    // Friction alone would leave a rider behind, spinning, whenever its platform changes speed.
    const { velocityChange } = ground.collider;
    velocity.x += velocityChange.x;
    velocity.y += velocityChange.y - GRAVITY * STEP_SECONDS;
    velocity.z += velocityChange.z;
    if (body.wantsJump && jump(body, ground))
      step.emit({ kind: EventKind.jump, subject: body.entity, object: 0, value: 0 });
  }
  for (let i = 0; i < count; i++) meetSolid(body, terrain.contacts[i], track, solver, step);
}

/** The mesh that a body is rolling on. With no ground under it, that may be the wall or the roof of a pipe. */
function trackAmong(contacts: Contact[], ground: Contact | undefined): Contact | undefined {
  const support = ground ?? contacts[0];
  return support.collider.isTrack ? support : undefined;
}

function meetSolid(body: Sphere, contact: Contact, track: Contact | undefined, solver: IslandSolver, step: Step): void {
  const { normal, gap, collider, isGround, velocity: carry } = contact;
  const { position, velocity, angularVelocity: spin, radius } = body;
  const { x, y, z } = normal;
  const solidSpeed = carry.x * x + carry.y * y + carry.z * z;
  const closing = solidSpeed - (velocity.x * x + velocity.y * y + velocity.z * z);
  let leaving = gap > 0 ? -gap / STEP_SECONDS : 0;
  if (closing > (isGround ? GROUND_BOUNCE_SPEED : BOUNCE_SPEED) && closing > -leaving) {
    const isBumped = collider.isBumper && !isGround;
    leaving = isBumped ? Math.max(BUMPER_SPEED, closing) : closing * (isGround ? body.build.bounce : WALL_BOUNCE);
    if (isHeard(body)) {
      if (isBumped) step.emit({ kind: EventKind.launch, subject: body.entity, object: collider.index, value: leaving });
      else step.emit({ kind: EventKind.bounce, subject: body.entity, object: 0, value: closing });
    }
  }
  if (gap < -ALLOWED_OVERLAP) {
    const out = Math.min(MAX_PUSH_OUT, -gap - ALLOWED_OVERLAP);
    position.x += out * x;
    position.y += out * y;
    position.z += out * z;
  }
  solver.addContact(body, undefined, normal).speed = solidSpeed + leaving;
  const speedChange = closing + leaving + contact.load;
  const grips = isGround || (contact === track && leaving <= 0);
  if (!grips || speedChange <= 0) return;

  // The velocity of the body's lowest point over the ground.
  const slipX = velocity.x + radius * (y * spin.z - z * spin.y) - carry.x + closing * x;
  const slipY = velocity.y + radius * (z * spin.x - x * spin.z) - carry.y + closing * y;
  const slipZ = velocity.z + radius * (x * spin.y - y * spin.x) - carry.z + closing * z;
  const slipSpeed = Math.sqrt(slipX * slipX + slipY * slipY + slipZ * slipZ);
  if (slipSpeed <= 1e-6) return;
  const shrink = 1 / slipSpeed;
  slip.x = slipX * shrink;
  slip.y = slipY * shrink;
  slip.z = slipZ * shrink;
  const friction = solver.addFriction(body, normal, slip);
  friction.speed = carry.x * slip.x + carry.y * slip.y + carry.z * slip.z;
  // Grip is in proportion to how hard the ground is about to push.
  friction.grip = collider.friction * speedChange * body.mass;
}
