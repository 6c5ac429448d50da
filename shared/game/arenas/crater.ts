/** Crater: bowls that gather everything in the middle, and bumpers that scatter it again. */
import { type ArenaBuilder, HALVES, LAYER, QUARTERS, vanishAt } from './builder';
import { type Point, polar, turned } from './geometry';
import { enclosePitch } from './pitch';

export function hunt(arena: ArenaBuilder): void {
  arena.basin([0, 0], 7, 1.2, 12, 24);
  for (const turns of QUARTERS) {
    const [x, z] = polar(turns, 15.6);
    arena.basin([x, z], 3.4, 0.5, 5.2, 16, -2 * LAYER);
    for (const guard of [-0.22, -0.075, 0.075, 0.22]) {
      const [dx, dz] = polar(turns + guard, 4.5);
      arena.bumper([x + dx, z + dz], 0.6);
    }
    arena.fence(
      [0.075, 0.125, 0.175].map((along) => polar(turns + along, 11.6)),
      0.6,
    );
    for (const side of [-1, 1]) arena.bumper(polar(turns + side * 0.052, 8.6), 0.65);
  }
  arena.startRing(4.4);
  arena.gemSite([0, 0]);
  for (const turns of QUARTERS) {
    arena.gemSite(polar(turns, 15.6), 2);
    arena.gemSite(polar(turns + 0.125, 8.4), 1.8);
  }
  for (const turns of HALVES) {
    arena.pad('super-speed', polar(turns, 9.4));
    arena.pad(turns ? 'mega' : 'shove', polar(turns + 0.25, 9.4));
    arena.pad(turns ? 'super-jump' : 'glider', polar(turns + 0.125, 5.5));
  }
  arena.looseBalls = 6;
}

export function sumo(arena: ArenaBuilder): void {
  const planks = arena.basin([0, 0], 5.2, 0.4, 8.6, 24);
  planks.forEach((plank, i) => vanishAt((i % 2 ? 0.3 : 0.55) + i * 0.008, plank));
  for (const turns of QUARTERS) vanishAt(0.25, arena.bumper(polar(turns + 0.125, 7.2), 0.65));
  arena.bumper([0, 0], 0.6);
  arena.startRing(4.2);
  arena.respawnRing(2.4);
  for (const turns of HALVES) {
    arena.pad('shove', polar(turns + 0.125, 3));
    arena.pad(turns ? 'super-jump' : 'mega', polar(turns + 0.375, 3));
  }
}

export function ball(arena: ArenaBuilder): void {
  arena.basin([0, 0], 7.3, 0.7, 14.6, 24);
  const arc = [0.09, 0.15, 0.215, 0.285, 0.35, 0.41].map((turns) => polar(turns, 13.9));
  const post: Point = [13.5, 3.4];
  enclosePitch(arena, [post, ...arc, [-post[0], post[1]]]);
  for (const turns of HALVES) {
    for (const x of [-4.4, 4.4]) arena.bumper(turned([x, 8.4], turns));
  }
}
