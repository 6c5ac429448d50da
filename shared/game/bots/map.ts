/**
 * What a bot knows of an arena: a grid of its floors, and for any target the shortest way there from every cell.
 * Routes keep clear of drops and walls, and use launch pads. Moving platforms are left to the brave.
 */
import type { Layout, Solid } from '../arenas/arena';
import { isObstacle, length, topAt } from '../arenas/geometry';
import { scaleAt } from '../arenas/motion';
import { GRAVITY } from '../tuning';
import { FINEST_CELL, Floors, TOP_LOOKS } from './floors';

/** The most that the floor may rise or fall from one of the finest cells to the next. */
const MAX_STEP = 0.3;
/** Routes are kept until they have this many cells between them. */
const ROUTE_CELLS_KEPT = 4e6;
/** More than the floor of any built-in arena. */
const CELLS_AT_A_TIME = 6000;
/** A bot keeps this many cells from trouble when it can, and counts no farther. */
const ROOMY = 4;
const PROGRESS_STEP = 0.02;
const FLIGHT_STEP = 0.02;

/** With no height, it is on the highest floor there. */
export interface Place {
  x: number;
  y?: number;
  z: number;
}

interface Route {
  next: Int32Array;
  extend(to?: number): void;
}

const maps = new WeakMap<Layout, ArenaMap>();

export function mapOf(arena: Layout): ArenaMap {
  const map = maps.get(arena) ?? new ArenaMap(arena);
  maps.set(arena, map);
  return map;
}

export class ArenaMap extends Floors {
  /** By cell: the fraction of a sumo round at which its floor is gone. 0 over a drop, and 2 if it lasts. */
  private readonly lastsUntil: Float32Array;
  /** By cell: how many cells away the nearest drop, wall or ledge is. 0 where a marble cannot be. */
  private readonly room: Uint8Array;
  /** From the cell where a launch pad's flight ends to the pad's own. */
  private readonly flights = new Map<number, number>();
  private readonly routes = new Map<number, Route>();
  private readonly step = (MAX_STEP * this.cellSize) / FINEST_CELL;

  constructor(layout: Layout) {
    // The floor of a pit is no place to go.
    const solids = layout.solids.filter((each) => topAt(each, each.position[0], each.position[2]) > layout.fallHeight);
    super(layout, solids);
    this.lastsUntil = Float32Array.from(this.ground, (solid, cell) => {
      if (!solid) return 0;
      return solid.crumbles && this.looks > 0 ? this.outlast(solids, this.xOf(cell), this.zOf(cell)) : 2;
    });
    this.room = new Uint8Array(this.heights.length);
    this.measureRoom();
    for (const solid of solids) this.traceFlight(solid);
  }

  hasFloor(x: number, z: number, progress: number): boolean {
    return this.lastsUntil[this.cellAt(x, z)] > progress;
  }

  isIce({ x, y, z }: Place): boolean {
    return this.ground[this.cellAt(x, z, y)]?.surface === 'ice';
  }

  /** Whether a marble can roll in a straight line between two places. If the second has a height, it must end on that floor. */
  isClear({ x, y, z }: Place, to: Place): boolean {
    const steps = Math.ceil(length(to.x - x, to.z - z) / this.cellSize);
    let cell = this.cellAt(x, z, y);
    for (let i = 1; i <= steps; i++) {
      const height = this.heights[cell];
      cell = this.cellFrom(cell, x + ((to.x - x) * i) / steps, z + ((to.z - z) * i) / steps);
      const nearAnEnd = i <= 1 || i >= steps - 1;
      if (this.room[cell] < (nearAnEnd ? 1 : 2) || Math.abs(this.heights[cell] - height) > this.step) return false;
      if (!nearAnEnd && i < steps - 3 && this.ground[cell]?.launch) return false;
    }
    return to.y === undefined || cell === this.cellAt(this.xOf(cell), this.zOf(cell), to.y);
  }

  /**
   * For every cell, the next one on the way to `target`, or −1. With `from`, it is worked out only as far as that cell,
   * and on a large map a part at a time, so the cell may have none until it has asked a few times.
   */
  routeTo(target: number, from?: number): Int32Array {
    const { routes } = this;
    const route = routes.get(target) ?? this.search(target);
    // The first is then the one that has gone longest without being asked for.
    routes.delete(target);
    routes.set(target, route);
    if (routes.size * route.next.length > ROUTE_CELLS_KEPT) routes.delete(routes.keys().next().value!);
    route.extend(from);
    return route.next;
  }

  private measureRoom(): void {
    const { room, heights, neighbours } = this;
    this.ground.forEach((solid, cell) => {
      if (!solid || isObstacle(solid) || this.isByUprightSheet(cell)) return;
      const byLedge = neighbours.some(
        (offset) => Math.abs(heights[this.beside(cell, offset)] - heights[cell]) > this.step,
      );
      room[cell] = byLedge ? 1 : ROOMY;
    });
    for (let pass = 1; pass < ROOMY; pass++) {
      for (let cell = 0; cell < room.length; cell++) {
        if (room[cell] <= 1) continue;
        for (const offset of neighbours) room[cell] = Math.min(room[cell], room[this.beside(cell, offset)] + 1);
      }
    }
  }

  private traceFlight({ launch, position: [x, y, z] }: Solid): void {
    if (!launch) return;
    const heightAt = (t: number): number => y + (launch[1] - (GRAVITY * t) / 2) * t;
    for (let t = launch[1] / GRAVITY; t < 3; t += FLIGHT_STEP) {
      const cell = this.cellAt(x + launch[0] * t, z + launch[2] * t, heightAt(t - FLIGHT_STEP));
      if (heightAt(t) > this.heights[cell]) continue;
      this.flights.set(cell, this.cellAt(x, z, y));
      return;
    }
  }

  /** Dijkstra's search outwards from the target, with a bucket for each whole cost in place of a heap. */
  private search(target: number): Route {
    const { room, heights, neighbours } = this;
    const next = new Int32Array(room.length).fill(-1);
    const costs = new Int32Array(room.length).fill(0x7fffffff);
    const buckets: (number[] | undefined)[] = [];
    const offer = (cell: number, towards: number, cost: number): void => {
      if (cost >= costs[cell]) return;
      costs[cell] = cost;
      next[cell] = towards;
      (buckets[cost] ??= []).push(cell);
    };
    let cost = 0;
    const visit = (cell: number): void => {
      const pad = this.flights.get(cell);
      if (pad !== undefined) offer(pad, -1, cost + 40);
      neighbours.forEach((offset, i) => {
        for (let from = this.columnOf(cell) + offset; from >= 0; from = this.below[from]) {
          // A marble can drop off a ledge, but cannot climb one.
          const rise = heights[cell] - heights[from];
          if (!this.ground[from] || rise > this.step || (room[cell] === 0 && room[from] > 0)) continue;
          if (this.beside(from, -offset) !== cell) continue;
          const caution = this.ground[from]?.launch ? 4 : ([8, 5, 2][room[from]] ?? 1);
          offer(from, cell, cost + (i < 4 ? 2 : 3) * caution);
        }
      });
    };
    const extend = (to = -1): void => {
      for (
        let left = to < 0 ? Infinity : CELLS_AT_A_TIME;
        left > 0 && cost < buckets.length && !(costs[to] <= cost);
        cost++
      ) {
        for (const cell of buckets[cost] ?? []) {
          if (costs[cell] !== cost) continue;
          visit(cell);
          left--;
        }
        buckets[cost] = undefined;
      }
    };
    offer(target, -1, 0);
    return { next, extend };
  }

  private outlast(solids: readonly Solid[], x: number, z: number): number {
    const below = solids.filter((solid) => !solid.motion && topAt(solid, x, z) > -Infinity);
    this.looks -= TOP_LOOKS * (solids.length + below.length / PROGRESS_STEP);
    for (let progress = 0; progress <= 1; progress += PROGRESS_STEP) {
      const holds = (solid: Solid): boolean => topAt(solid, x, z, scaleAt(solid, progress + PROGRESS_STEP)) > -Infinity;
      if (!below.some(holds)) return progress;
    }
    return 2;
  }
}
