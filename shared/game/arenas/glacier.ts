/** Glacier: a frozen lake, where speed is easy to get and hard to lose, with snow around it for grip. */
import { type ArenaBuilder, HALVES, LAYER, vanishAt } from './builder';
import { arc, around, type Point, polar, turned } from './geometry';
import { enclosePitch } from './pitch';

const THIRDS = [1 / 12, 5 / 12, 9 / 12];
const SHELF_HEIGHTS = [0.7, 1.2, 1.7];

/** A tall block of ice between two smaller ones. */
function serac(arena: ArenaBuilder, at: Point, turns: number, top: number, size: number): void {
  arena.box('wall', at, [size, size], { top, thickness: top + 0.3, turns: turns + 0.125 });
  for (const side of [-1, 1]) {
    const lower = top * (0.62 + 0.12 * side);
    const slab = { top: lower, thickness: lower + 0.2 + 0.05 * side, turns: turns + 0.125 + 0.05 * side };
    arena.box('wall', around(at, turns + 0.25 * side, 0.7 * size), [0.75 * size, 0.75 * size], slab);
  }
}

/** Three peaks of rising height round the lake, each with a frozen tarn on top. */
export function hunt(arena: ArenaBuilder): void {
  arena.disc('floor', [0, 0], 13.5);
  arena.disc('accent', [0, 0], 11, { top: -2, thickness: 1.6 });
  arena.disc('ice', [0, 0], 8.2, { top: LAYER, thickness: 0.5 });
  THIRDS.forEach((turns, i) => {
    const top = SHELF_HEIGHTS[i];
    const at = (x: number, z: number): Point => turned([x, z], turns);
    arena.ramp(at(11.4 - 1.7 * top, 0), at(14, 0), top, 5);
    arena.box('accent', at(17.8, 0), [7.6, 9], { top, thickness: 2.4 + top, turns });
    arena.disc('ice', at(17.4, 0), 2.7, { top: top + LAYER, thickness: 0.5 });
    arena.fence([at(14.5, -4.1), at(21.2, -4.1), at(21.2, 4.1), at(14.5, 4.1)], top + 0.6, top - 0.4);
    arena.disc('floor', at(22, 0), 2.1, { top: top - 0.2, thickness: 2.6 + top });
    serac(arena, at(22, 0), turns, 2.6 + 2.2 * top, 1.5);
    arena.fence(arc([0, 0], 12.9, turns + 1 / 6, 0.11, 4), 0.6);
    serac(arena, polar(turns + 0.08, 9.6), turns + 0.3, 2, 1);
  });
  arena.startRing(5);
  arena.gemSite([0, 0]);
  for (const turns of THIRDS) {
    arena.gemSite(polar(turns, 17.4), 2.1);
    arena.gemSite(polar(turns + 1 / 6, 9.4), 2.1);
  }
  const powerUps = ['super-speed', 'shove', 'mega'] as const;
  THIRDS.forEach((turns, i) => {
    arena.pad(powerUps[i], polar(turns, 7.6));
    arena.pad(i === 0 ? 'glider' : 'super-jump', polar(turns - 0.07, 10));
  });
  arena.looseBalls = 6;
}

/** A snowflake that melts from its tips inwards. */
export function sumo(arena: ArenaBuilder): void {
  [0, 1, -1].forEach((bar) => {
    const slab = { top: bar * LAYER, thickness: 1.4 + 0.1 * bar, turns: bar / 6 };
    arena.box('floor', [0, 0], [21, 4], slab).crumbles = { from: 0.12, to: 0.8, finalScale: 0.42 };
  });
  const thaw = { from: 0.3, to: 0.95, finalScale: 0.6 };
  arena.disc('floor', [0, 0], 6.6, { top: 2 * LAYER }).crumbles = thaw;
  arena.disc('ice', [0, 0], 5.4, { top: 3 * LAYER, thickness: 0.5 }).crumbles = thaw;
  arena.disc('accent', [0, 0], 1.3, { top: 4 * LAYER, thickness: 0.3 });
  for (let tip = 0; tip < 6; tip++) {
    const slab = { top: 2 * LAYER, thickness: 1.7, turns: tip / 6 + 0.125 };
    vanishAt(0.11, arena.box('ice', polar(tip / 6, 11.5), [3.3, 3.3], slab));
    const crystal = { top: 1.8, thickness: 2, turns: slab.turns };
    vanishAt(0.1, arena.box('wall', polar(tip / 6, 12.4), [0.9, 0.9], crystal));
  }
  arena.startRing(4.6);
  arena.respawnRing(2.2);
  arena.pad('mega', [0, 0]);
  for (const turns of HALVES) {
    arena.pad('shove', polar(turns + 0.125, 3.2));
    arena.pad(turns ? 'super-jump' : 'glider', polar(turns + 0.375, 3.2));
  }
}

/** A figure of eight: two round rinks, and a neck of snow that every attack has to pass. */
export function ball(arena: ArenaBuilder): void {
  const centre: Point = [6, 0];
  const half = arc(centre, 9, 0.2017, 0.14, 5);
  for (const turns of HALVES) {
    const at = turned(centre, turns);
    arena.disc('floor', at, 9.7, { top: -2 * LAYER, thickness: 2 + turns });
    arena.disc('ice', at, 7.4, { top: -LAYER, thickness: 0.5 + turns / 4 });
    // Spots of snow, to push off from.
    for (const z of [-4.2, 4.2]) arena.disc('floor', turned([8, z], turns), 1.5, { thickness: 0.3 });
    arena.disc('accent', turned([0, 9.2], turns), 2.2, { top: LAYER, thickness: 2.8 });
    serac(arena, turned([0, 9.6], turns), 0.25, 4.4, 1.3);
  }
  arena.box('floor', [0, 0], [7.8, 15.4], { thickness: 1 });
  arena.disc('accent', [0, 0], 2.6, { top: LAYER, thickness: 0.5 });
  enclosePitch(arena, [...half, ...half.map(([x, z]): Point => [-x, z]).reverse()], [10, 6], 5.6);
}
