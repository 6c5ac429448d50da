/** Glacier: a frozen lake, where speed is easy to get and hard to lose, with snow around it for grip. */
import { type ArenaBuilder, HALVES, LAYER, QUARTERS, vanishAt } from './builder';
import { type Point, polar, turned } from './geometry';
import { enclosePitch, OBLONG, stripedFloor } from './pitch';

const THIRDS = [1 / 12, 5 / 12, 9 / 12];
const SHELF = 1;

/** A tall block of ice with a smaller one against it. */
function serac(arena: ArenaBuilder, [x, z]: Point, turns: number): void {
  const [dx, dz] = polar(turns + 0.25, 0.8);
  arena.box('wall', [x, z], [1.2, 1.2], { top: 2.2, thickness: 2.5, turns: turns + 0.125 });
  arena.box('wall', [x + dx, z + dz], [1, 1], { top: 1.3, thickness: 1.5, turns: turns + 0.04 });
}

export function hunt(arena: ArenaBuilder): void {
  arena.disc('floor', [0, 0], 13.5);
  arena.disc('accent', [0, 0], 11, { top: -2, thickness: 1.6 });
  arena.disc('ice', [0, 0], 8.2, { top: LAYER, thickness: 0.5 });
  for (const turns of THIRDS) {
    const at = (x: number, z: number): Point => turned([x, z], turns);
    arena.ramp(at(9.6, 0), at(14, 0), SHELF, 5);
    arena.box('accent', at(17.8, 0), [7.6, 9], { top: SHELF, thickness: 3.4, turns });
    arena.disc('ice', at(17.6, 0), 2.9, { top: SHELF + LAYER, thickness: 0.5 });
    arena.fence([at(15, -4.1), at(21.2, -4.1), at(21.2, 4.1), at(15, 4.1)], SHELF + 0.6, SHELF - 0.4);
    arena.fence(
      [0.09, 0.14, 0.193, 0.243].map((along) => polar(turns + along, 12.9)),
      0.6,
    );
    serac(arena, polar(turns + 0.075, 8.9), turns);
  }
  arena.startRing(5);
  arena.gemSite([0, 0]);
  for (const turns of THIRDS) {
    arena.gemSite(polar(turns, 17.6), 2.1);
    arena.gemSite(polar(turns + 1 / 6, 9.4), 2.1);
  }
  const powerUps = ['super-speed', 'shove', 'mega'] as const;
  THIRDS.forEach((turns, i) => {
    arena.pad(powerUps[i], polar(turns, 7.6));
    arena.pad(i === 0 ? 'glider' : 'super-jump', polar(turns - 0.07, 10));
  });
  arena.looseBalls = 6;
}

export function sumo(arena: ArenaBuilder): void {
  arena.disc('floor', [0, 0], 9.5).crumbles = { from: 0.15, to: 0.95, finalScale: 0.45 };
  arena.disc('ice', [0, 0], 6.2, { top: LAYER, thickness: 0.5 }).crumbles = { from: 0.15, to: 0.95, finalScale: 0.5 };
  arena.disc('accent', [0, 0], 1.3, { top: 2 * LAYER, thickness: 0.3 });
  for (const turns of QUARTERS) {
    const slab = { top: 1.1, thickness: 1.4, turns: turns + 0.125 };
    vanishAt(0.12, arena.box('wall', polar(turns + 0.125, 8.5), [0.8, 2.6], slab));
  }
  arena.startRing(4.6);
  arena.respawnRing(2.2);
  arena.pad('mega', [0, 0]);
  for (const turns of HALVES) {
    arena.pad('shove', polar(turns + 0.125, 3.2));
    arena.pad(turns ? 'super-jump' : 'glider', polar(turns + 0.375, 3.2));
  }
}

export function ball(arena: ArenaBuilder): void {
  stripedFloor(arena, (stripe) => (stripe < 3 ? 'ice' : 'floor'));
  arena.disc('accent', [0, 0], 2.6, { top: LAYER, thickness: 0.5 });
  // Face-off circles of snow, to push off from.
  for (const x of [-5, 5]) for (const z of [-5.6, 5.6]) arena.disc('floor', [x, z], 2, { top: LAYER, thickness: 0.5 });
  enclosePitch(arena, OBLONG);
}
