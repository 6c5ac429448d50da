/** The world between two frames. Only poses are blended: all that is discrete comes from the newer frame. */
import { mixPits } from '../../shared/game/pit-view';
import type { BodyView, Quat, SolidPose, Vec3, WorldView } from '../../shared/game/view';

/** A view, with the moment between frames that its poses are from, if they are blended. */
export interface BlendedView extends WorldView {
  posedFrame?: number;
}

const mix = (a: number, b: number, t: number): number => a + (b - a) * t;

const mixVectors = (a: Vec3, b: Vec3, t: number): Vec3 => [mix(a[0], b[0], t), mix(a[1], b[1], t), mix(a[2], b[2], t)];

/** Over the small turn of one frame, a normalised blend cannot be told from a spherical one. */
function mixRotations(a: Quat, b: Quat, t: number): Quat {
  // q and −q are the same rotation. The one nearer to `a` gives the short way round.
  const side = a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] < 0 ? -1 : 1;
  const [x, y, z, w] = a.map((part, i) => mix(part, side * b[i], t));
  const length = Math.hypot(x, y, z, w) || 1;
  return [x / length, y / length, z / length, w / length];
}

function mixBodies<Body extends BodyView>(older: Body[], newer: Body[], t: number): Body[] {
  return newer.map((to) => {
    const from = older.find(({ id }) => id === to.id);
    if (from?.life !== to.life) return to;
    return {
      ...to,
      position: mixVectors(from.position, to.position, t),
      rotation: mixRotations(from.rotation, to.rotation, t),
      velocity: mixVectors(from.velocity, to.velocity, t),
      radius: mix(from.radius, to.radius, Math.min(t, 1)),
    };
  });
}

function mixSolids(older: SolidPose[], newer: SolidPose[], t: number): SolidPose[] {
  return newer.map((to) => {
    const from = older.find(({ index }) => index === to.index);
    if (!from || from.scale === 0 || to.scale === 0) return to;
    return {
      ...to,
      position: mixVectors(from.position, to.position, t),
      rotation: mixRotations(from.rotation, to.rotation, t),
      scale: mix(from.scale, to.scale, Math.min(t, 1)),
    };
  });
}

/** `t` is 0 at `older` and 1 at `newer`. Above 1, motion carries on. */
export function interpolate(older: WorldView, newer: WorldView, t: number): BlendedView {
  if (older.setup.round !== newer.setup.round) return newer;
  return {
    ...newer,
    posedFrame: mix(older.frame, newer.frame, t),
    marbles: mixBodies(older.marbles, newer.marbles, t),
    balls: mixBodies(older.balls, newer.balls, t),
    ...(newer.pit && { pit: mixPits(older.pit, newer.pit, t) }),
    solids: mixSolids(older.solids, newer.solids, t),
  };
}
