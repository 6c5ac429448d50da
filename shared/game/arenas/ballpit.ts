/**
 * Ball Pit: a thousand light balls, laid out in rings and stripes for the first marbles through to scatter. The floors
 * are level, since a hollow would gather the balls into one heap, which is slow to simulate and to push through.
 */
import { type ArenaBuilder, HALVES, LAYER, QUARTERS, vanishAt } from './builder';
import { length, type Point, polar, turned } from './geometry';
import { enclosePitch, GOAL_HALF_WIDTH } from './pitch';

/** Gems and power-ups float clear of the balls. */
const HOVER = 0.9;
const POOL = { distance: 11.2, radius: 5.2 };
const BASIN = { top: -2.6, radius: 15.6 };
const STAGE_RADIUS = 9.6;

const circle = (count: number, radius: number, from = 0): Point[] =>
  Array.from({ length: count }, (_, i) => polar(from + i / count, radius));

/** A pile of soft blocks, each turned a little on the one below. */
function blocks(arena: ArenaBuilder, at: Point, base: number, turns: number): void {
  (['accent', 'ramp', 'wall'] as const).forEach((surface, storey) => {
    const side = 2.6 - 0.6 * storey;
    const top = base + 2.2 + 1.9 * storey - 0.3 * storey * storey;
    arena.box(surface, at, [side, side], { top, thickness: storey ? side : 3.4, turns: turns + 0.06 * storey });
  });
}

/** A playpen with six pools. Ramps and launch pads drop you into them from above. */
export function hunt(arena: ArenaBuilder): void {
  const pools = circle(6, POOL.distance);
  arena.hover = HOVER;
  arena.disc('floor', [0, 0], 17.4);
  arena.disc('accent', [0, 0], 3.4, { top: LAYER, thickness: 0.5 });
  for (const pool of pools) arena.disc('accent', pool, POOL.radius, { top: LAYER, thickness: 0.5 });
  arena.pen(circle(18, 16.9, 1 / 36), 1.5);
  arena.startRing(4.2);
  arena.gemSite([0, 0]);

  const powerUps = ['mega', 'super-speed', 'shove', 'mega', 'super-jump', 'glider'] as const;
  pools.forEach((pool, i) => {
    const gap = (i + 0.5) / 6;
    arena.gemSite(pool);
    arena.pad(powerUps[i], polar(gap, 7));
    if (i % 2) {
      arena.bumper(polar(gap, 14.4));
      arena.ramp(polar(i / 6, 5.2), polar(i / 6, 6.9), 0.5, 2.4);
      blocks(arena, polar(gap, 19), 0, gap);
    } else arena.launcher(polar(gap, 14.4), pools[(i + 3) % 6], 1.3);
  });
  arena.fillPit((x, z) => Math.min(...pools.map((pool) => length(pool[0] - x, pool[1] - z))));
}

/** A stage above the pit. It shrinks from under its balls, and whoever is knocked off lands among them. */
export function sumo(arena: ArenaBuilder): void {
  const { top, radius } = BASIN;
  arena.hover = HOVER;
  arena.fallHeight = -1.8;
  arena.disc('accent', [0, 0], radius + 0.5, { top, thickness: 1.4 });
  arena.pen(circle(18, radius), top + 1.5, top - 0.5);
  for (const turns of QUARTERS) blocks(arena, polar(turns + 0.125, radius + 2.2), top, turns);
  arena.disc('ramp', [0, 0], 3, { top: -0.3, thickness: -top });
  arena.disc('floor', [0, 0], STAGE_RADIUS, { thickness: 0.8 }).crumbles = { from: 0.2, to: 0.95, finalScale: 0.48 };
  arena.disc('accent', [0, 0], 3.4, { top: LAYER, thickness: 0.2 });
  for (const turns of QUARTERS) vanishAt(0.25, arena.bumper(polar(turns + 0.125, 8.2), 0.6));
  arena.startRing(4.4);
  arena.respawnRing(2.2);
  arena.pad('mega', [0, 0]);
  for (const turns of HALVES) {
    arena.pad('shove', turned([2.6, 2.6], turns));
    arena.pad(turns ? 'super-jump' : 'glider', turned([2.6, -2.6], turns));
  }
  // The colours repeat in rings, over the stage and the pit alike. The ring of starts fills last.
  arena.fillPit((x, z) => {
    const out = length(x, z);
    if (out >= radius) return Infinity;
    return out > 3.4 && out < 5.4 ? radius : (out + 3) % 4.2;
  });
}

/** A pitch whose midfield is buried, in stripes from board to board. */
export function ball(arena: ArenaBuilder): void {
  arena.hover = HOVER;
  arena.box('floor', [0, 0], [33, 25.4]);
  arena.disc('accent', [0, 0], 3.4, { top: LAYER, thickness: 0.5 });
  // prettier-ignore
  const half: Point[] = [[16, GOAL_HALF_WIDTH], [15, 8.4], [11.4, 12]];
  enclosePitch(arena, [...half, [0, 12], ...half.map(([x, z]): Point => [-x, z]).reverse()], [11, 7]);
  for (const turns of HALVES) {
    for (const x of [-15.6, 15.6]) blocks(arena, turned([x, 11.9], turns), 0, 0.125);
  }
  arena.fillPit((x, z) => (length(x, z) < 1.7 || Math.abs(x) > 16 ? Infinity : Math.abs(x)));
}
