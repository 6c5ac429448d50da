/** Moving parts as one rigid body. */
import { Quaternion, Vector3 } from 'three';
import type { Part } from '../../../shared/game/arenas/file/doc';
import { canTilt, fitted } from '../../../shared/game/arenas/file/fields';
import { facingOf, rotationOf, toOwn, toWorld, turnOf } from '../../../shared/game/arenas/file/turns';
import { minus, plus } from '../../../shared/game/arenas/file/vectors';
import type { Quat, Vec3 } from '../../../shared/game/view';

/** A place, and a level direction in degrees to the left of +x. */
export interface Frame {
  position: Vec3;
  turn: number;
}

export const snap = (value: number, step: number): number => (step > 0 ? Math.round(value / step) * step + 0 : value);

/** As a file would round it, so that a quarter turn leaves no crumbs in a field. */
const tidy = (values: Vec3): Vec3 => values.map((value) => Math.round(value * 1e4) / 1e4 + 0) as Vec3;

export const placedAt = <P extends Part>(part: P, position: Vec3, turn = part.turn): P =>
  fitted({ ...part, position: tidy(position), turn: tidy(turn) });

/** Metres forwards, up and to the right of a frame. */
export const seenFrom = ({ position, turn }: Frame, point: Vec3): Vec3 => toOwn(facingOf(turn), minus(point, position));

/** A part goes along with a frame that moves. */
export function carried<P extends Part>(part: P, from: Frame, to: Frame): P {
  const [roll, yaw, pitch] = part.turn;
  const position = plus(to.position, toWorld(facingOf(to.turn), seenFrom(from, part.position)));
  return placedAt(part, position, [roll, yaw + to.turn - from.turn, pitch]);
}

/** One that cannot tilt stays upright. */
export function turnedAbout(part: Part, pivot: Vec3, by: Quat): Part {
  const rotation = new Quaternion(...by);
  const offset = new Vector3(...minus(part.position, pivot)).applyQuaternion(rotation).toArray();
  const turn = turnOf(rotation.multiply(new Quaternion(...rotationOf(part.turn))).toArray() as Quat);
  return placedAt(part, plus(pivot, offset), canTilt(part.kind) ? turn : [0, turn[1], 0]);
}

/** The position of one part, or the middle of those of many, at the height of the lowest. */
export function pivotOf(parts: Part[]): Vec3 {
  if (parts.length === 0) return [0, 0, 0];
  const along = (axis: number): number[] => parts.map(({ position }) => position[axis]);
  const middle = (axis: number): number => (Math.min(...along(axis)) + Math.max(...along(axis))) / 2;
  return [middle(0), Math.min(...along(1)), middle(2)];
}
