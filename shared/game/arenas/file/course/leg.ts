import type { Vec3 } from '../../../view';
import type { Point } from '../../geometry';
import type { LinePoint, Shortcut } from '../../lines';

/** A start or a checkpoint, settled on its floor. It has no `facing` if that is for the way to decide. */
export interface Stop {
  position: Vec3;
  facing?: Point;
  halfWidth: number;
}

/** The way from one stop to the next. */
export interface Leg {
  /** The last is in the gate. */
  points: LinePoint[];
  /** With indices into those points. */
  shortcuts: Shortcut[];
  /** The way that the gate faces. */
  facing: Point;
  /** What is wrong with it: there is no way, the search gave up, or the only way is through a gate from the front. */
  fault?: 'no way' | 'gave up' | 'backwards';
}

export const plainPoint = (position: Vec3): LinePoint => ({
  position,
  room: 1,
  tilt: 0,
  footing: 'firm',
  isGuarded: false,
});
