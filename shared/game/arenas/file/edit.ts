/** Changes that mean something different for each kind of part. */
import type { Vec3 } from '../../view';
import type { Part, Profile, Rails } from './doc';
import { fitted } from './fields';

const OTHER_SIDE: Record<Rails, Rails> = { left: 'right', right: 'left', both: 'both', none: 'none' };

const times = ([x, y, z]: Vec3, factors: Vec3): Vec3 => [x * factors[0], y * factors[1], z * factors[2]];
const flipped = ([x, y, z]: Vec3): Vec3 => [x, y, -z];

/** By factors along its own axes, about its position. What is round follows whichever level factor has changed more. */
export function resized<P extends Part>(part: P, factors: Vec3): P {
  return fitted({ ...part, ...newSizes(part, factors) });
}

function newSizes(part: Part, factors: Vec3): object {
  const [long, high, wide] = factors;
  const round = Math.abs(long - 1) >= Math.abs(wide - 1) ? long : wide;
  const widened = (piece: Profile & { from?: Profile }): object => ({
    width: piece.width * wide,
    from: piece.from && { ...piece.from, width: piece.from.width * wide },
  });
  switch (part.kind) {
    case 'floor':
    case 'ramp':
    case 'wall':
    case 'goal':
      return { size: times(part.size, factors) };
    case 'model':
      return { scale: times(part.scale, factors) };
    case 'disc':
      return { radius: part.radius * round, thickness: part.thickness * high };
    case 'post':
    case 'bumper':
      return { radius: part.radius * round, height: part.height * high };
    case 'bowl':
      return { radius: part.radius * round, depth: part.depth * high };
    case 'launcher':
    case 'funnel':
    case 'gems':
      return { radius: part.radius * round };
    case 'boards':
      return { corners: part.corners.map(([x, z]) => [x * long, z * wide]), height: part.height * high };
    case 'pit':
      return { size: [part.size[0] * long, part.size[1] * wide] };
    case 'checkpoint':
      return { width: part.width * wide, height: part.height * high };
    case 'track':
      return { length: part.length * long, slope: part.slope * high, ...widened(part) };
    case 'gap':
      return { length: part.length * long, rise: part.rise * high, ...widened(part) };
    case 'link':
      return { to: times(part.to, [long, high, long]), ...widened(part) };
    default:
      return {};
  }
}

/** Its image in the upright plane at which x or z is `about`. Forwards stays forwards, so its own left and right swap. */
export function mirrored<P extends Part>(part: P, axis: 'x' | 'z', about = 0): P {
  const [x, y, z] = part.position;
  const [roll, yaw, pitch] = part.turn;
  const position = axis === 'x' ? [2 * about - x, y, z] : [x, y, 2 * about - z];
  return fitted({ ...part, ...otherHand(part), position, turn: [-roll, (axis === 'x' ? 180 : 0) - yaw, pitch] });
}

const otherHand = (part: Part): object => ({
  ...('glide' in part && part.glide && { glide: { ...part.glide, by: flipped(part.glide.by) } }),
  ...('spin' in part && part.spin && { spin: { ...part.spin, seconds: -part.spin.seconds } }),
  ...('curve' in part && { curve: -part.curve }),
  ...('rails' in part && { rails: OTHER_SIDE[part.rails] }),
  ...('side' in part && { side: OTHER_SIDE[part.side] }),
  ...('to' in part && { to: flipped(part.to) }),
  ...('scale' in part && { scale: flipped(part.scale) }),
  ...('corners' in part && { corners: part.corners.map(([x, z]) => [x, -z]) }),
});
