/**
 * When, within a frame, two spheres meet. Two marbles can close by 18 cm in a frame. If their bounce began at the
 * frame's edge, a guess that is a millimetre out could move it a whole frame, and with that turn it by ten degrees
 * and both marbles by 15 cm. Begun at the true moment, a small error in a guess stays small.
 */
import type { Vec3 } from 'cannon-es';
import { STEP_SECONDS } from '../tuning';

/**
 * How long ago the surfaces met, or if negative how soon they will. `offset` leads from the second sphere to the
 * first, `approach` is the velocity of the second against the first, and `reach` is the sum of the radii.
 * Undefined unless they meet faster than `leastSpeed`, within a frame of now.
 */
export function secondsSinceImpact(
  offset: Vec3,
  approach: Vec3,
  reach: number,
  leastSpeed: number,
): number | undefined {
  const along = offset.dot(approach);
  if (along <= 0) return undefined;
  const speedSquared = approach.lengthSquared();
  // Of |offset + approach × t| = reach. Its root is the closing speed at the impact, times the reach.
  const root = Math.sqrt(along * along - speedSquared * (offset.lengthSquared() - reach * reach));
  const seconds = (root - along) / speedSquared;
  return root > leastSpeed * reach && Math.abs(seconds) <= STEP_SECONDS ? seconds : undefined;
}
