/** Where a line goes through a box, a cylinder or a bowl, and which of them are near a place. */
import type { Vec3 } from '../../../view';
import type { Solid } from '../../arena';
import { axesOf, bowlRadius, clamp, footprint, length, type Point } from '../../geometry';
import { dot, minus, plus } from '../vectors';

/** A solid that is no mesh, in one pose. */
export interface Block {
  solid: Solid;
  shape: Solid['shape'];
  position: Vec3;
  axes: [Vec3, Vec3, Vec3];
  half: Point;
}

/** As shares of a line, which may lie beyond its ends. `normal` is that of the face by which it enters. */
export interface Passage {
  enters: number;
  leaves: number;
  normal: Vec3;
}

/** Each is taken to be this much wider than it is, so that no line slips through a crack. */
export const CRACK = 0.04;
const SQUARES = 48;
const UP: Vec3 = [0, 1, 0];
const SIDEWAYS: Vec3 = [1, 0, 0];
const NOUGHT: Vec3 = [0, 0, 0];
const NONE: Block[] = [];

export function blockOf(solid: Solid, position = solid.position, shape = solid.shape): Block {
  const [x, z] = footprint({ ...solid, shape, spin: undefined });
  return { solid, shape, position, axes: axesOf(solid.rotation), half: [x + 2 * CRACK, z + 2 * CRACK] };
}

export function passageOf({ shape, position, axes }: Block, from: Vec3, step: Vec3): Passage | undefined {
  const start = minus(from, position);
  const passage: Passage = { enters: -Infinity, leaves: Infinity, normal: UP };
  if (shape.kind === 'box') {
    for (let i = 0; i < 3; i++) keepBetween(passage, start, step, axes[i], shape.halfSize[i] + (i === 1 ? 0 : CRACK));
  } else if (shape.kind === 'cylinder') {
    const round = throughBall([start[0], 0, start[2]], [step[0] || 1e-9, 0, step[2]], shape.radius + CRACK);
    if (!round) return undefined;
    Object.assign(passage, { enters: round[0], leaves: round[1], normal: SIDEWAYS });
    keepBetween(passage, start, step, UP, shape.halfHeight);
  } else if (shape.kind === 'bowl') {
    const radius = bowlRadius(shape.rimRadius, shape.depth);
    const centred: Vec3 = [start[0], start[1] - radius, start[2]];
    const share = throughBall(centred, step, radius)?.find(
      (each) => each >= 0 && start[1] + each * step[1] <= shape.depth,
    );
    if (share === undefined) return undefined;
    return { enters: share, leaves: share, normal: plus(NOUGHT, plus(centred, step, share), -1 / radius) };
  }
  return passage.enters <= passage.leaves ? passage : undefined;
}

/** Cuts a passage down to where it is within `half` of the origin along an axis. */
function keepBetween(passage: Passage, start: Vec3, step: Vec3, axis: Vec3, half: number): void {
  const rate = dot(step, axis) || 1e-12;
  const middle = -dot(start, axis) / rate;
  const reach = half / Math.abs(rate);
  passage.leaves = Math.min(passage.leaves, middle + reach);
  if (middle - reach <= passage.enters) return;
  passage.enters = middle - reach;
  passage.normal = rate < 0 ? axis : minus(NOUGHT, axis);
}

/** About the origin. */
function throughBall(start: Vec3, step: Vec3, radius: number): [enters: number, leaves: number] | undefined {
  const squared = dot(step, step);
  const nearest = -dot(start, step) / squared;
  const spare = nearest * nearest - (dot(start, start) - radius * radius) / squared;
  return spare >= 0 ? [nearest - Math.sqrt(spare), nearest + Math.sqrt(spare)] : undefined;
}

/** Blocks sorted into a fixed number of squares, seen from above. */
export class BlockGrid {
  private readonly squares: (Block[] | undefined)[] = Array<undefined>(SQUARES * SQUARES).fill(undefined);
  private readonly least: Point;
  private readonly perMetre: Point;

  /** Each is listed wherever it comes within `margin`. */
  constructor(blocks: readonly Block[], margin: number) {
    const edge = ({ position, half }: Block, axis: number, side: number): number =>
      position[2 * axis] + side * (half[axis] + margin);
    const edges = (axis: number, side: number): number[] => blocks.map((block) => edge(block, axis, side));
    this.least = [Math.min(...edges(0, -1)), Math.min(...edges(1, -1))];
    this.perMetre = [0, 1].map((axis) => SQUARES / (Math.max(...edges(axis, 1)) - this.least[axis])) as Point;
    for (const block of blocks) {
      const [left, right, near, far] = [0, 1].flatMap((axis) =>
        [-1, 1].map((side) => clamp(this.indexOf(edge(block, axis, side), axis), 0, SQUARES - 1)),
      );
      for (let row = near; row <= far; row++)
        for (let column = left; column <= right; column++) (this.squares[row * SQUARES + column] ??= []).push(block);
    }
  }

  near(x: number, z: number): readonly Block[] {
    const column = this.indexOf(x, 0);
    const row = this.indexOf(z, 1);
    const isInside = column >= 0 && column < SQUARES && row >= 0 && row < SQUARES;
    return (isInside && this.squares[row * SQUARES + column]) || NONE;
  }

  private indexOf(metres: number, axis: number): number {
    return Math.floor((metres - this.least[axis]) * this.perMetre[axis]);
  }
}

/** A floor that moves, as blocks wherever it ever is. One that changes height is taken only at its two ends. */
export function posesOf(solid: Solid): Block[] {
  const { shape, position, motion, spin } = solid;
  const swept: Solid['shape'] =
    spin && shape.kind === 'box'
      ? { kind: 'cylinder', radius: Math.max(shape.halfSize[0], shape.halfSize[2]), halfHeight: shape.halfSize[1] }
      : shape;
  const first = blockOf(solid, position, swept);
  if (!motion) return [first];
  const [x, y, z] = motion.offset;
  const narrowest = swept.kind === 'box' ? Math.min(swept.halfSize[0], swept.halfSize[2]) : first.half[0];
  const steps = isLift(solid) ? 1 : clamp(Math.ceil(length(x, z) / narrowest), 1, 16);
  return Array.from({ length: steps + 1 }, (_, i) => ({
    ...first,
    position: [position[0] + (x * i) / steps, position[1] + (y * i) / steps, position[2] + (z * i) / steps],
  }));
}

export const isLift = ({ motion }: Solid): boolean => Math.abs(motion?.offset[1] ?? 0) > 0.15;
