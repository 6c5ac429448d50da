/**
 * Two tops at one height flicker where they overlap, and a marble feels only one of them. On a grid that happens all the
 * time, as when ice is put on a floor. So the smaller is lifted by a layer, which is too little for a marble to notice.
 */
import { fixedTriangles, Probe } from '../../physics/triangle-tree';
import type { Vec3 } from '../../view';
import type { Arena, Solid } from '../arena';
import { LAYER } from '../builder';
import { raised } from '../courses/sweep';
import { axesOf, clamp, length, type Point } from '../geometry';
import { arenaOf } from './scene';
import { toOwn, toWorld } from './turns';
import { minus, plus } from './vectors';

/** Any more would be a step. */
const MOST_LAYERS = 4;
/** Tops that overlap by less than this only meet. */
const SEAM = 0.03;
const MOST_SAMPLES_A_SIDE = 12;
/** In looks at the triangles' tree. */
const EFFORT = 4e6;

/** A level top: a rectangle, or with no size but a radius, a circle. */
interface Top {
  solid: Solid;
  middle: Vec3;
  facing: Point;
  half: Point;
  radius: number;
  reach: number;
}

function topOf(solid: Solid): Top[] {
  const { shape, position, rotation } = solid;
  const [forward, up] = axesOf(rotation);
  if (up[1] < 0.99999 || (shape.kind !== 'box' && shape.kind !== 'cylinder')) return [];
  const [[long, high, wide], radius] =
    shape.kind === 'box' ? [shape.halfSize, 0] : [[0, shape.halfHeight, 0], shape.radius];
  const reach = length(long, wide) + radius;
  return [
    { solid, middle: raised(position, high), facing: [forward[0], forward[2]], half: [long, wide], radius, reach },
  ];
}

const areaOf = ({ half, radius }: Top): number => 4 * half[0] * half[1] + Math.PI * radius * radius;

/** Whether one of a's own sides has b wholly beyond it, or for a round b, whether a's nearest point is outside it. */
function isApart(a: Top, b: Top): boolean {
  const [ahead, , aside] = toOwn(a.facing, minus(b.middle, a.middle)).map(Math.abs);
  if (b.radius > 0)
    return length(Math.max(0, ahead - a.half[0]), Math.max(0, aside - a.half[1])) > a.radius + b.radius - SEAM;
  if (a.radius > 0) return false;
  const [cos, , sin] = toOwn(a.facing, [b.facing[0], 0, b.facing[1]]).map(Math.abs);
  return (
    ahead > a.half[0] + cos * b.half[0] + sin * b.half[1] - SEAM ||
    aside > a.half[1] + sin * b.half[0] + cos * b.half[1] - SEAM
  );
}

/** Copies, in the same order, at the heights that they have in play. */
export function layered(solids: readonly Solid[]): Solid[] {
  const arena = arenaOf(solids.map((solid) => ({ ...solid })));
  liftOverlaps(arena);
  return arena.solids;
}

/** It changes the positions of the arena's boxes and cylinders. */
export function liftOverlaps(arena: Arena): void {
  const tops = arena.solids.flatMap(topOf).sort((a, b) => areaOf(b) - areaOf(a));
  const lift = (top: Top, metres: number): void => {
    top.middle = raised(top.middle, metres);
    top.solid.position = raised(top.solid.position, metres);
  };
  const sheets = new SheetTest(arena);
  tops.forEach((top, i) => {
    // A patch lies on a track, and a track on a floor.
    const share = sheets.shareOf(top);
    if (share > 0) lift(top, share > 0.5 ? LAYER : -LAYER);
    const clashes = (other: Top, n: number): boolean =>
      n < i &&
      Math.abs(other.middle[1] - top.middle[1]) < LAYER / 2 &&
      length(other.middle[0] - top.middle[0], other.middle[2] - top.middle[2]) < top.reach + other.reach &&
      ++sheets.effort < EFFORT &&
      !isApart(top, other) &&
      !isApart(other, top);
    for (let layers = 0; layers < MOST_LAYERS && tops.some(clashes); layers++) lift(top, LAYER);
  });
}

class SheetTest {
  effort = 0;
  private readonly probe = new Probe();

  constructor(private readonly arena: Arena) {}

  /** How much of a top has a level sheet at its very height. */
  shareOf({ middle, facing, half, radius }: Top): number {
    const triangles = fixedTriangles(this.arena);
    if (triangles.size === 0 || this.effort > EFFORT) return 0;
    const [along, across] = half.map((own) => {
      const reach = Math.max(0, own + 0.7 * radius - 3 * SEAM);
      const steps = clamp(Math.ceil(reach), 1, MOST_SAMPLES_A_SIDE - 1);
      return Array.from({ length: steps + 1 }, (_, i) => reach * ((2 * i) / steps - 1));
    });
    const samples = along.flatMap((ahead) => across.map((aside) => plus(middle, toWorld(facing, [ahead, 0, aside]))));
    const isOnSheet = ([x, y, z]: Vec3): boolean => {
      this.probe.range = 1e-4;
      const found = triangles.cast({ x, y: y + LAYER / 2, z }, { x, y: y - LAYER / 2, z }, this.probe);
      this.effort += triangles.tried;
      return found >= 0 && this.probe.offsetY > 0.9999;
    };
    return samples.filter(isOnSheet).length / samples.length;
  }
}
