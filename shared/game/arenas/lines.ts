/** What bots know of a course: the lines along it. They run in three dimensions, so a bridge is never taken for the road below. */
import type { Vec3 } from '../view';
import type { Layout } from './arena';

/** What the look of the track would tell a player who has been round before. */
export interface Advice {
  /** In m/s: slower falls short of a landing, and faster overshoots it. */
  leastSpeed?: number;
  mostSpeed?: number;
  /** The lip of a gap that takes a jump. */
  jump?: boolean;
  /** A hole. The line goes on only from below it. */
  isHole?: boolean;
}

export interface LinePoint extends Advice {
  position: Vec3;
  /** How far to either side the middle of a marble may be, in metres. */
  room: number;
  /** How much the floor rises for each metre to the right. */
  tilt: number;
  /** `moving` is a gap that is crossed on moving solids. */
  footing: 'firm' | 'ice' | 'air' | 'moving';
  /** Whether rails or steep sides keep a marble in. */
  isGuarded: boolean;
  /** A half-pipe, whose walls turn a marble without any grip. */
  isPipe?: boolean;
}

/** A risky way between two points of the safe line, with no gate between them. */
export interface Shortcut {
  name: string;
  /** Its points stand in for those of the safe line from this index, up to but not including that one. */
  leaves: number;
  rejoins: number;
  points: LinePoint[];
}

export interface Lines {
  /** One point for each of the course's `path`. */
  safe: LinePoint[];
  /** In order. */
  shortcuts: Shortcut[];
}

export interface CourseLayout extends Layout {
  course: NonNullable<Layout['course']>;
  lines: Lines;
}

const plainLines = new WeakMap<Layout, Lines>();

/** A course that comes with no lines has only its path, which bots then keep close to. */
export function linesOf(layout: Layout & { lines?: Lines }): Lines {
  const known = layout.lines ?? plainLines.get(layout);
  if (known) return known;
  const plain = (position: Vec3): LinePoint => ({ position, room: 1.5, tilt: 0, footing: 'firm', isGuarded: false });
  const lines = { safe: (layout.course?.path ?? []).map(plain), shortcuts: [] };
  plainLines.set(layout, lines);
  return lines;
}
