/** Degrees, as a file has them, to and from what the game uses. The same in every engine, like all of an arena. */
import type { Quat, Vec3 } from '../../view';
import { axesOf, length, type Point, polar } from '../geometry';

export function rotationOf([roll, yaw, pitch]: Vec3): Quat {
  const [[cx, sx], [cy, sy], [cz, sz]] = [roll, yaw, pitch].map((degrees) => polar(degrees / 720));
  return [
    sx * cy * cz + cx * sy * sz + 0,
    cx * sy * cz + sx * cy * sz + 0,
    cx * cy * sz - sx * sy * cz + 0,
    cx * cy * cz - sx * sy * sz + 0,
  ];
}

export const turnOf = (rotation: Quat): Vec3 => turnOfAxes(axesOf(rotation));
export const rotationOfAxes = (axes: [Vec3, Vec3, Vec3]): Quat => rotationOf(turnOfAxes(axes));

function turnOfAxes([forward, up, side]: [Vec3, Vec3, Vec3]): Vec3 {
  const level = length(forward[0], forward[2]);
  const pitch = angleOf(level, forward[1]);
  // Pointing straight up or down, a roll is the same as a turn.
  if (level < 1e-6) return [0, angleOf(side[2], side[0]), pitch];
  return [angleOf(up[1], -side[1]), angleOf(forward[0], -forward[2]), pitch];
}

/** The level direction that is so many degrees to the left of +x. */
export const facingOf = (degrees: number): Point => polar(-degrees / 360);
export const degreesOf = ([x, z]: Point): number => angleOf(x, -z);

/** From above −180 up to 180. */
export const wrapped = (degrees: number): number => degrees - 360 * Math.ceil(degrees / 360 - 0.5) + 0;

/** The angle of a point, in degrees. Each round adds the sine of what is still missing. */
function angleOf(x: number, y: number): number {
  const size = length(x, y);
  if (size === 0) return 0;
  let turns = Math.abs(x) >= Math.abs(y) ? (x > 0 ? 0 : 0.5) : Math.sign(y) / 4;
  for (let round = 0; round < 4; round++) {
    const [cos, sin] = polar(turns);
    turns += (cos * y - sin * x) / size / (2 * Math.PI);
  }
  return wrapped(Math.round(turns * 360e8) / 1e8);
}

/** Metres forwards, up and to the right of something that faces one way, as metres along the world's axes. */
export const toWorld = ([x, z]: Point, [ahead, up, aside]: Vec3): Vec3 => [
  x * ahead - z * aside + 0,
  up,
  z * ahead + x * aside + 0,
];
export const toOwn = ([x, z]: Point, offset: Vec3): Vec3 => toWorld([x, -z], offset);
