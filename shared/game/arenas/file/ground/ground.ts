/**
 * Two questions about an arena's solids: what floors are at a place, and whether a line is clear. All that is found
 * for a player's arena is found with these. They count their effort, and past its budget they find nothing. So no arena
 * takes long, and since no clock is involved, every machine stops at the same point.
 */
import { fixedTriangles, Probe, type TriangleTree } from '../../../physics/triangle-tree';
import type { Vec3 } from '../../../view';
import type { Arena, Solid } from '../../arena';
import { isObstacle, length, type Point } from '../../geometry';
import { levelDistance, minus } from '../vectors';
import { BlockGrid, blockOf, CRACK, passageOf, posesOf } from './blocks';

/** A place where a marble fits, on something that it can stand on. */
export interface Floor {
  y: number;
  /** The rise for each metre along x and z. */
  slope: Point;
  solid: Solid;
  /** It is there for only part of the time. */
  moves: boolean;
}

/** Whatever an upright line goes through. `y` is its top. */
interface Layer {
  y: number;
  underside: number;
  normal: Vec3;
  solid: Solid;
}

const HEADROOM = 0.85;
const LEAST_NORMAL_Y = 0.6;
const SKY = 1000;
const MOST_SHEETS = 48;
/** A longer line is tested in parts. */
const LONGEST_LINE = 3;
/** Effort is counted in looks at a box of the triangles' tree. These cost as much as so many of those. */
const EFFORT = { question: 12, block: 12 };

const probe = new Probe();
const DOWN: Vec3 = [0, -1, 0];
const asPoint = (at: Vec3): { x: number; y: number; z: number } => ({ x: at[0], y: at[1], z: at[2] });
const highestFirst = (a: { y: number }, b: { y: number }): number => b.y - a.y;
const isFloor = ({ normal }: Layer): boolean => normal[1] > LEAST_NORMAL_Y;
const floorOf = ({ y, normal, solid }: Layer, moves: boolean): Floor => ({
  y,
  slope: [-normal[0] / normal[1], -normal[2] / normal[1]],
  solid,
  moves,
});

export const steepnessOf = ({ slope }: Floor): number => length(slope[0], slope[1]);
/** Whether a marble that is put there is left alone. */
export const isFirm = ({ moves, solid }: Floor): boolean => !moves && !isObstacle(solid) && !solid.launch;

export class Ground {
  effort = 0;
  private readonly fixed: BlockGrid;
  private readonly moving: BlockGrid;
  private readonly triangles: TriangleTree;

  constructor(
    readonly arena: Arena,
    public budget: number,
  ) {
    const blocks = arena.solids.filter(({ shape }) => shape.kind !== 'mesh');
    const moves = ({ motion, spin }: Solid): boolean => Boolean(motion ?? spin);
    const fixed = blocks.flatMap((solid) => (moves(solid) ? [] : blockOf(solid)));
    this.fixed = new BlockGrid(fixed, LONGEST_LINE / 2);
    this.moving = new BlockGrid(blocks.filter((solid) => moves(solid) && !isObstacle(solid)).flatMap(posesOf), 0);
    this.triangles = fixedTriangles(arena);
  }

  get isSpent(): boolean {
    return this.effort > this.budget;
  }

  /** From the top down. */
  floorsAt(x: number, z: number): Floor[] {
    if (this.isSpent) return [];
    const layers = this.addSheets(this.layersOf(this.fixed, x, z), x, z).sort(highestFirst);
    const floors: Floor[] = [];
    let ceiling = Infinity;
    for (const layer of layers) {
      if (ceiling - layer.y > HEADROOM && isFloor(layer)) floors.push(floorOf(layer, false));
      ceiling = Math.min(ceiling, layer.underside);
    }
    for (const platform of this.layersOf(this.moving, x, z)) {
      this.effort += layers.length + floors.length;
      const isCovered = layers.some(({ y, underside }) => y > platform.y && underside < platform.y + HEADROOM);
      if (!isCovered && isFloor(platform) && floors.every(({ y }) => Math.abs(y - platform.y) > 0.15))
        floors.push(floorOf(platform, true));
    }
    return floors.sort(highestFirst);
  }

  /** The fixed floor that is nearest to a point's height, if one is within so many metres of it. */
  floorNear([x, y, z]: Vec3, within: number): Floor | undefined {
    let nearest: Floor | undefined;
    for (const floor of this.floorsAt(x, z)) {
      if (floor.moves || Math.abs(floor.y - y) > within) continue;
      nearest = floor;
      within = Math.abs(floor.y - y);
    }
    return nearest;
  }

  /** Whether nothing fixed is on a line. */
  isClear(from: Vec3, to: Vec3): boolean {
    if (this.isSpent) return false;
    const parts = Math.max(1, Math.ceil(levelDistance(from, to) / LONGEST_LINE));
    const step = minus(to, from);
    const reachX = Math.abs(step[0]) / parts / 2;
    const reachZ = Math.abs(step[2]) / parts / 2;
    for (let part = 0; part < parts; part++) {
      const x = from[0] + (step[0] * (part + 0.5)) / parts;
      const z = from[2] + (step[2] * (part + 0.5)) / parts;
      const blocks = this.fixed.near(x, z);
      this.effort += EFFORT.question + blocks.length;
      for (const block of blocks) {
        const { position, half } = block;
        if (Math.abs(x - position[0]) > half[0] + reachX || Math.abs(z - position[2]) > half[1] + reachZ) continue;
        this.effort += EFFORT.block;
        const passage = passageOf(block, from, step);
        if (passage && passage.enters <= 1 && passage.leaves >= 0) return false;
      }
    }
    return !this.meetsSheet(from, to);
  }

  private meetsSheet(from: Vec3, to: Vec3): Solid | undefined {
    const { triangles, arena } = this;
    if (triangles.size === 0) return undefined;
    probe.range = CRACK;
    const triangle = triangles.cast(asPoint(from), asPoint(to), probe);
    this.effort += EFFORT.question + triangles.tried;
    return triangle < 0 ? undefined : arena.solids[triangles.solidOf(triangle)];
  }

  private addSheets(layers: Layer[], x: number, z: number): Layer[] {
    for (let y = SKY, sheets = 0; sheets < MOST_SHEETS; y = probe.y - 0.02, sheets++) {
      const solid = this.meetsSheet([x, y, z], [x, -SKY, z]);
      if (!solid) break;
      layers.push({ y: probe.y, underside: probe.y, normal: [probe.offsetX, probe.offsetY, probe.offsetZ], solid });
    }
    return layers;
  }

  private layersOf(grid: BlockGrid, x: number, z: number): Layer[] {
    const blocks = grid.near(x, z);
    const layers: Layer[] = [];
    this.effort += EFFORT.question + blocks.length;
    for (const block of blocks) {
      const { position, half, solid } = block;
      if (Math.abs(x - position[0]) > half[0] || Math.abs(z - position[2]) > half[1]) continue;
      this.effort += 3 * EFFORT.block;
      const passage = passageOf(block, [x, SKY, z], DOWN);
      if (passage)
        layers.push({ y: SKY - passage.enters, underside: SKY - passage.leaves, normal: passage.normal, solid });
    }
    return layers;
  }
}
