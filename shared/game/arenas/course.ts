/** What makes an arena a race course. Like the rest of an arena, it is plain data. */
import type { Vec3 } from '../view';

/** An upright opening across the track. A marble passes it by crossing its plane forwards, inside its frame. */
export interface Gate {
  /** The middle of its foot, on the floor. A marble that falls comes back here. */
  position: Vec3;
  /** The level direction in which it is passed, of length 1. */
  facing: [x: number, z: number];
  halfWidth: number;
  height: number;
  /** On the way to this gate, a marble below this height has fallen off. */
  fallHeight: number;
  /** The index of the point of the course's `path` that lies in it. */
  pathIndex: number;
}

/** Another way forwards, between two gates. A marble on it is neither lost nor going the wrong way. */
export interface FastLine {
  /** The indices of the points of the course's `path` at which it leaves and rejoins. */
  from: number;
  to: number;
  /** Along its middle, from where it leaves to where it rejoins. */
  points: Vec3[];
}

export interface Course {
  /** The checkpoints in order, and last the finish. There are at most `MAX_GATES`. */
  gates: Gate[];
  /** Points on the floor, a metre or two apart, along the middle of the safe way from the starts to beyond the finish. */
  path: Vec3[];
  fastLines?: FastLine[];
}

export const MAX_GATES = 12;

/** A gate's opening reaches this far below its foot for each metre to the side, since its floor may be banked. */
export const GATE_BANK = 0.5;
