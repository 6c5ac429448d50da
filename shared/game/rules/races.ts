/**
 * Who wins when two marbles do the same thing on the same frame. A loop over the marbles would always say the lower
 * seat, so no rule leaves it to one.
 */
import { hash } from '../../netcode/core/random';
import type { Sphere } from '../physics/sphere';
import { PICKUP_REACH } from '../tuning';
import type { Vec3 } from '../view';
import type { Marble } from './pieces';

/** A seat's lot for a dead heat on this frame. The higher one wins. */
export const lotOf = (seat: number, frame: number): number => hash(frame, seat);

/** How far within reach of a pickup a body is, in metres. Not above zero if it is out of reach. */
function reachInto({ position, radius }: Sphere, pickup: Vec3): number {
  const dx = position.x - pickup[0];
  const dy = position.y - pickup[1];
  const dz = position.z - pickup[2];
  return radius + PICKUP_REACH - Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** Of the marbles that can reach a pickup, and that want it, the nearest. */
export function firstTo(
  pickup: Vec3,
  marbles: readonly Marble[],
  frame: number,
  wants?: (marble: Marble) => boolean,
): Marble | undefined {
  let first: Marble | undefined;
  let deepest = 0;
  for (const marble of marbles) {
    const depth = reachInto(marble.body, pickup);
    const winsLot = depth === deepest && first && lotOf(marble.seat, frame) > lotOf(first.seat, frame);
    if (!(depth > deepest || winsLot) || wants?.(marble) === false) continue;
    first = marble;
    deepest = depth;
  }
  return first;
}
