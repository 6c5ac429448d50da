/** Ball Pit: a thousand light balls, in drifts that the first marbles through will scatter. */
import { type ArenaBuilder, HALVES, LAYER, QUARTERS, vanishAt } from './builder';
import { arc, length, type Point, polar, turned } from './geometry';
import { enclosePitch, GOAL_HALF_WIDTH } from './pitch';

const SIXTHS = [0, 1, 2, 3, 4, 5].map((sixth) => sixth / 6);

const nearest = (points: Point[], x: number, z: number): number =>
  Math.min(...points.map((point) => length(point[0] - x, point[1] - z)));

/** A round tub. */
export function hunt(arena: ArenaBuilder): void {
  const pools = SIXTHS.map((turns) => polar(turns, 12.5));
  arena.disc('floor', [0, 0], 19);
  arena.fence(arc([0, 0], 18.5, 0, 0.5, 24).slice(1), 1.6);
  arena.beam('wall', polar(0.5, 18.5), 1.6 - LAYER, polar(0.5 + 1 / 24, 18.5), 1.6 - LAYER, 0.6, 2.1);
  arena.startRing(4.4);
  arena.gemSite([0, 0]);
  const powerUps = ['mega', 'super-speed', 'super-jump', 'mega', 'shove', 'glider'] as const;
  pools.forEach((pool, i) => {
    arena.gemSite(pool);
    arena.pad(powerUps[i], polar(SIXTHS[i] + 1 / 12, 7));
  });
  arena.fillPit((x, z) => (length(x, z) < 18 ? nearest(pools, x, z) : Infinity));
}

/** A stage above the pit. */
export function sumo(arena: ArenaBuilder): void {
  arena.disc('accent', [0, 0], 17, { top: -3, thickness: 1 });
  arena.fence(arc([0, 0], 16.5, 0, 0.5, 24).slice(1), -1, -3.2);
  arena.beam('wall', polar(0.5, 16.5), -1 - LAYER, polar(0.5 + 1 / 24, 16.5), -1 - LAYER, 0.6, 2.1);
  arena.disc('floor', [0, 0], 10, { thickness: 0.8 }).crumbles = { from: 0.2, to: 0.95, finalScale: 0.45 };
  for (const turns of QUARTERS) vanishAt(0.15, arena.bumper(polar(turns, 8.6), 0.6));
  arena.fallHeight = -1.5;
  arena.startRing(4.6);
  arena.respawnRing(2.2);
  arena.pad('mega', [0, 0]);
  for (const turns of HALVES) arena.pad('shove', turned([2.6, 2.6], turns));
  arena.fillPit((x, z) => (length(x, z) < 16 && length(x, z) > 5.6 ? length(x, z) : Infinity));
}

export function ball(arena: ArenaBuilder): void {
  arena.box('floor', [0, 0], [35, 26]);
  // prettier-ignore
  const half: Point[] = [[17, GOAL_HALF_WIDTH], [16, 8.6], [12, 12.4]];
  enclosePitch(arena, [...half, [0, 12.4], ...half.map(([x, z]): Point => [-x, z]).reverse()]);
  arena.fillPit((x, z) => (length(x, z) < 2 ? Infinity : -Math.abs(z)));
}
