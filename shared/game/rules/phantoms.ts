/**
 * Who meets whom on a course. A marble that comes back to it is a **phantom** until it is clear of the others, so any
 * number can return to one spot. Those who have finished meet only each other.
 *
 * The physics knows nothing of this. It gives any list of bodies what they would get alone, so each group is one call.
 */
import { isAvatar } from '../../netcode/core/entities';
import type { Step } from '../../netcode/core/game';
import type { Referee } from '../physics/meet-body';
import { stepPhysics } from '../physics/physics';
import type { Sphere } from '../physics/sphere';
import { Marble, type Piece } from './pieces';
import type { GameState } from './state';

/** Whether the racers, and their shoves, pass through it. */
export const isAloof = (piece: Piece): boolean =>
  piece instanceof Marble && (piece.run.isPhantom || piece.run.hasFinished);

/** `bodies` are those that the step computes, in order of id. */
export function stepGroups(
  { seats, terrain }: GameState,
  step: Step,
  bodies: readonly Sphere[],
  referee: Referee,
): void {
  let isOneGroup = true;
  for (let i = 0; i < bodies.length && isAvatar(bodies[i].entity); i++) {
    const marble = seats[bodies[i].entity];
    if (marble.run.isPhantom) fade(marble, bodies);
    isOneGroup &&= !isAloof(marble);
  }
  if (isOneGroup) return stepPhysics(bodies, terrain, referee, step);

  const racing: Sphere[] = [];
  const finished: Sphere[] = [];
  for (const body of bodies) {
    const run = isAvatar(body.entity) ? seats[body.entity].run : undefined;
    if (run?.isPhantom) stepPhysics([body], terrain, referee, step);
    else (run?.hasFinished ? finished : racing).push(body);
  }
  stepPhysics(racing, terrain, referee, step);
  stepPhysics(finished, terrain, referee, step);
}

/** A selective rollback computes all bodies that overlap together, so any marble that is in the way is in the list. */
function fade({ run, body }: Marble, bodies: readonly Sphere[]): void {
  if (run.phantomFrames > 0) run.phantomFrames--;
  else if (overlapsMarble(body, bodies)) return;
  else run.isPhantom = false;
  body.stir();
}

function overlapsMarble(body: Sphere, bodies: readonly Sphere[]): boolean {
  for (let i = 0; i < bodies.length && isAvatar(bodies[i].entity); i++) {
    const other = bodies[i];
    const reach = body.radius + other.radius;
    if (other !== body && body.position.distanceSquared(other.position) < reach * reach) return true;
  }
  return false;
}
