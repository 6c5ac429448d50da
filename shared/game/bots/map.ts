/**
 * What a bot knows of an arena: a grid of floor heights, and for any target the shortest way there from every cell.
 * Routes keep clear of drops and walls, and use launch pads. Moving platforms are left to the brave.
 */
import type { Layout, Solid } from '../arenas/arena';
import { clamp, groundAt, isObstacle, length, topAt } from '../arenas/geometry';
import { scaleAt } from '../arenas/motion';
import { GRAVITY } from '../tuning';

const CELL_SIZE = 0.5;
/** The most that the floor may rise or fall from one cell to the next. */
const MAX_STEP = 0.3;
/** A bot keeps this many cells from trouble when it can, and counts no farther. */
const ROOMY = 4;
const PROGRESS_STEP = 0.02;

const maps = new WeakMap<Layout, ArenaMap>();

export function mapOf(arena: Layout): ArenaMap {
  const map = maps.get(arena) ?? new ArenaMap(arena);
  maps.set(arena, map);
  return map;
}

export class ArenaMap {
  /** By cell. −Infinity over a drop. */
  readonly heights: Float32Array;
  /** By cell: the fraction of a sumo round at which its floor is gone. 0 over a drop, and 2 if it lasts. */
  private readonly lastsUntil: Float32Array;
  private readonly ground: (Solid | undefined)[] = [];
  /** By cell: how many cells away the nearest drop, wall or ledge is. 0 where a marble cannot be. */
  private readonly room: Uint8Array;
  /** From the cell where a launch pad's flight ends to the pad's own. */
  private readonly flights = new Map<number, number>();
  private readonly routes = new Map<number, Int32Array>();
  private readonly columns: number;
  private readonly halfWidth: number;
  private readonly neighbours: number[];

  constructor({ solids: all, radius, fallHeight }: Layout) {
    // The floor of a pit is no place to go.
    const solids = all.filter((solid) => topAt(solid, solid.position[0], solid.position[2]) > fallHeight);
    this.halfWidth = radius + 1;
    const columns = (this.columns = (2 * this.halfWidth) / CELL_SIZE);
    this.neighbours = [1, -1, columns, -columns, columns + 1, columns - 1, 1 - columns, -1 - columns];
    this.heights = new Float32Array(columns * columns).fill(-Infinity);
    this.lastsUntil = new Float32Array(columns * columns);
    this.room = new Uint8Array(columns * columns);
    for (let cell = 0; cell < this.heights.length; cell++) this.survey(solids, cell);
    this.measureRoom();
    for (const solid of solids) this.traceFlight(solid);
  }

  cellAt(x: number, z: number): number {
    const last = this.columns - 1;
    const column = clamp((x + this.halfWidth) / CELL_SIZE, 0, last) | 0;
    return (clamp((z + this.halfWidth) / CELL_SIZE, 0, last) | 0) * this.columns + column;
  }

  xOf(cell: number): number {
    return ((cell % this.columns) + 0.5) * CELL_SIZE - this.halfWidth;
  }

  zOf(cell: number): number {
    return (Math.floor(cell / this.columns) + 0.5) * CELL_SIZE - this.halfWidth;
  }

  hasFloor(x: number, z: number, progress: number): boolean {
    return this.lastsUntil[this.cellAt(x, z)] > progress;
  }

  isIce(x: number, z: number): boolean {
    return this.ground[this.cellAt(x, z)]?.surface === 'ice';
  }

  /** Whether a marble can roll in a straight line between two points. */
  isClear(x: number, z: number, toX: number, toZ: number): boolean {
    const steps = Math.ceil(length(toX - x, toZ - z) / CELL_SIZE);
    let height = this.heights[this.cellAt(x, z)];
    for (let i = 1; i <= steps; i++) {
      const cell = this.cellAt(x + ((toX - x) * i) / steps, z + ((toZ - z) * i) / steps);
      const nearAnEnd = i <= 1 || i >= steps - 1;
      if (this.room[cell] < (nearAnEnd ? 1 : 2) || Math.abs(this.heights[cell] - height) > MAX_STEP) return false;
      if (!nearAnEnd && i < steps - 3 && this.ground[cell]?.launch) return false;
      height = this.heights[cell];
    }
    return true;
  }

  /** For every cell, the next one on the way to `target`, or −1. Worked out once for each target. */
  routeTo(target: number): Int32Array {
    const route = this.routes.get(target) ?? this.search(target);
    this.routes.set(target, route);
    return route;
  }

  private survey(solids: readonly Solid[], cell: number): void {
    const [x, z] = [this.xOf(cell), this.zOf(cell)];
    // A second look, a little to one side, sees across the cracks between solids.
    const ground = groundAt(solids, x, z) ?? groundAt(solids, x + 0.08, z + 0.05);
    this.ground.push(ground?.solid);
    if (!ground) return;
    this.heights[cell] = ground.height;
    this.lastsUntil[cell] = ground.solid.crumbles ? lastsUntil(solids, x, z) : 2;
  }

  private measureRoom(): void {
    const { room, heights, neighbours } = this;
    this.ground.forEach((solid, cell) => {
      if (!solid || isObstacle(solid)) return;
      const byLedge = neighbours.some((offset) => Math.abs(heights[cell + offset] - heights[cell]) > MAX_STEP);
      room[cell] = byLedge ? 1 : ROOMY;
    });
    for (let pass = 1; pass < ROOMY; pass++) {
      for (let cell = 0; cell < room.length; cell++) {
        if (room[cell] > 1) for (const offset of neighbours) room[cell] = Math.min(room[cell], room[cell + offset] + 1);
      }
    }
  }

  private traceFlight({ launch, position: [x, y, z] }: Solid): void {
    if (!launch) return;
    for (let t = launch[1] / GRAVITY; t < 3; t += 0.02) {
      const cell = this.cellAt(x + launch[0] * t, z + launch[2] * t);
      if (y + (launch[1] - (GRAVITY * t) / 2) * t > this.heights[cell]) continue;
      this.flights.set(cell, this.cellAt(x, z));
      return;
    }
  }

  /** Dijkstra's search outwards from the target, with a bucket for each whole cost in place of a heap. */
  private search(target: number): Int32Array {
    const { room, heights, neighbours } = this;
    const next = new Int32Array(room.length).fill(-1);
    const costs = new Int32Array(room.length).fill(0x7fffffff);
    const buckets: number[][] = [];
    const offer = (cell: number, towards: number, cost: number): void => {
      if (cost >= costs[cell]) return;
      costs[cell] = cost;
      next[cell] = towards;
      (buckets[cost] ??= []).push(cell);
    };
    offer(target, -1, 0);
    for (let cost = 0; cost < buckets.length; cost++) {
      for (const cell of buckets[cost] ?? []) {
        if (costs[cell] !== cost) continue;
        const pad = this.flights.get(cell);
        if (pad !== undefined) offer(pad, -1, cost + 40);
        neighbours.forEach((offset, i) => {
          const from = cell + offset;
          // A marble can drop off a ledge, but cannot climb one.
          const rise = heights[cell] - heights[from];
          if (!this.ground[from] || rise > MAX_STEP || (room[cell] === 0 && room[from] > 0)) return;
          const caution = this.ground[from].launch ? 4 : ([8, 5, 2][room[from]] ?? 1);
          offer(from, cell, cost + (i < 4 ? 2 : 3) * caution);
        });
      }
    }
    return next;
  }
}

function lastsUntil(solids: readonly Solid[], x: number, z: number): number {
  const below = solids.filter((solid) => !solid.motion && topAt(solid, x, z) > -Infinity);
  for (let progress = 0; progress <= 1; progress += PROGRESS_STEP) {
    const holds = (solid: Solid): boolean => topAt(solid, x, z, scaleAt(solid, progress + PROGRESS_STEP)) > -Infinity;
    if (!below.some(holds)) return progress;
  }
  return 2;
}
