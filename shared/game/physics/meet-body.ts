/**
 * What two bodies that touch do to each other.
 *
 * Two marbles can close by 18 cm in a frame. If their bounce began at the frame's edge, a guess that is a millimetre
 * out could move it a whole frame, and with that turn it by ten degrees and both marbles by 15 cm. So it begins at the
 * true moment of the impact, and a small error in a guess stays small.
 */
import { Vec3 } from 'cannon-es';
import { isAvatar } from '../../netcode/core/entities';
import type { Step } from '../../netcode/core/game';
import { EventKind } from '../events';
import {
  MARBLE_RADIUS,
  MAX_SPEED,
  PIT_BALL,
  PIT_ROLLING_SPEED,
  PIT_SPRAY,
  PIT_SPREAD_SPEED,
  STEP_SECONDS,
} from '../tuning';
import { ALLOWED_OVERLAP, BOUNCE_SPEED, MAX_PUSH_OUT, SKIN } from './collider';
import { settleOnHeap } from './handling';
import type { IslandSolver } from './island-solver';
import type { Sphere } from './sphere';

/** How the rules take part in a meeting of two bodies. */
export interface Referee {
  /** Speed, in m/s, that two marbles may gain from a hard hit. */
  hitKick(): number;
  touched(a: Sphere, b: Sphere): void;
}

/** From the second body to the first. */
const normal = new Vec3();
/** How far to move the two apart, along `normal`. */
const parting = { metres: 0.5 };

const isLooseInPit = (body: Sphere): boolean => body.build === PIT_BALL && body.grounded;
const isRolling = ({ velocity: { x, z } }: Sphere): boolean => x * x + z * z > PIT_ROLLING_SPEED * PIT_ROLLING_SPEED;

export function meetBody(a: Sphere, b: Sphere, solver: IslandSolver, referee: Referee, step: Step): void {
  let x = a.position.x - b.position.x;
  let y = a.position.y - b.position.y;
  let z = a.position.z - b.position.z;
  const approachX = b.velocity.x - a.velocity.x;
  const approachY = b.velocity.y - a.velocity.y;
  const approachZ = b.velocity.z - a.velocity.z;
  const reach = a.radius + b.radius;

  // How long ago the surfaces met, or if negative how soon they will. It is 0 unless that is a bounce within a frame.
  let sinceImpact = 0;
  const along = x * approachX + y * approachY + z * approachZ;
  if (along > 0) {
    const speedSquared = approachX * approachX + approachY * approachY + approachZ * approachZ;
    // Of |offset + approach × t| = reach. Its root is the closing speed at the impact, times the reach.
    const root = Math.sqrt(along * along - speedSquared * (x * x + y * y + z * z - reach * reach));
    const seconds = (root - along) / speedSquared;
    if (root > BOUNCE_SPEED * reach && Math.abs(seconds) <= STEP_SECONDS) sinceImpact = seconds;
  }
  x += sinceImpact * approachX;
  y += sinceImpact * approachY;
  z += sinceImpact * approachZ;
  const distance = Math.sqrt(x * x + y * y + z * z);
  const shrink = distance > 0 ? 1 / distance : 0;
  normal.x = distance > 0 ? x * shrink : 1;
  normal.y = y * shrink;
  normal.z = z * shrink;

  const gap = distance - reach;
  const closing = approachX * normal.x + approachY * normal.y + approachZ * normal.z;
  let leaving = gap > 0 ? -gap / STEP_SECONDS : 0;
  if (closing > BOUNCE_SPEED && closing > -leaving) {
    leaving = closing * Math.min(a.build.rebound, b.build.rebound);
    if (isAvatar(a.entity) && isAvatar(b.entity)) leaving += Math.min(closing - BOUNCE_SPEED, referee.hitKick());
    // To where they would be now, had their speeds changed at the moment of the impact.
    parting.metres = (closing + leaving) * sinceImpact;
    moveApart(a, b);
    const light = a.build === PIT_BALL ? a : b;
    const heavy = light === a ? b : a;
    if (light.build !== PIT_BALL) {
      const subject = Math.min(a.entity, b.entity);
      step.emit({ kind: EventKind.hit, subject, object: Math.max(a.entity, b.entity), value: closing });
    } else if (heavy.build !== PIT_BALL) {
      if (light.grounded) light.velocity.y += PIT_SPRAY * closing;
      step.emit({ kind: EventKind.plough, subject: heavy.entity, object: light.entity, value: closing });
    }
  }
  if (gap < -ALLOWED_OVERLAP) {
    parting.metres = Math.min(MAX_PUSH_OUT, (-gap - ALLOWED_OVERLAP) / 2);
    moveApart(a, b);
  }
  if (isLooseInPit(a) && isLooseInPit(b) && (isRolling(a) || isRolling(b)))
    leaving = Math.max(leaving, PIT_SPREAD_SPEED);
  const upper = normal.y > 0 ? a : b;
  if (!upper.grounded && !isAvatar(upper.entity) && Math.abs(closing) < BOUNCE_SPEED) settleOnHeap(upper);
  solver.addContact(a, b, normal).speed = leaving;
  step.affect(a.entity, b.entity);
  step.affect(b.entity, a.entity);
  referee.touched(a, b);
}

/** By `parting`. The lighter body moves further. */
function moveApart(a: Sphere, b: Sphere): void {
  // Moved this far and then by a frame at top speed, a body's centre still cannot be inside a wall.
  const farthest = Math.min(MARBLE_RADIUS, a.radius, b.radius) + SKIN - MAX_SPEED * STEP_SECONDS;
  const most = farthest / Math.max(a.invMass, b.invMass);
  const share = Math.max(-most, Math.min(most, parting.metres / (a.invMass + b.invMass)));
  const forward = share * a.invMass;
  const back = share * b.invMass;
  a.position.x += forward * normal.x;
  a.position.y += forward * normal.y;
  a.position.z += forward * normal.z;
  b.position.x -= back * normal.x;
  b.position.y -= back * normal.y;
  b.position.z -= back * normal.z;
}
