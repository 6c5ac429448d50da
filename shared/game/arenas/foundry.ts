/** Foundry: decks over a void, joined by catwalks, launch pads and platforms that never stop. */
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import { type ArenaBuilder, HALVES, LAYER, QUARTERS, vanishAt } from './builder';
import { type Point, turned } from './geometry';
import { enclosePitch, OBLONG, stripedFloor } from './pitch';
import type { Solid } from './arena';

const GANTRY = 1.8;

function glide(solid: Solid, [x, z]: Point, climb: number, periodSeconds: number): Solid {
  solid.motion = { offset: [x, climb, z], periodFrames: periodSeconds * FRAMES_PER_SECOND };
  return solid;
}

export function hunt(arena: ArenaBuilder): void {
  for (let i = -1; i <= 1; i++) {
    for (let j = -1; j <= 1; j++) arena.box((i + j) % 2 ? 'accent' : 'floor', [i * 5, j * 5], [5, 5]);
  }
  arena.disc('wall', [0, 0], 3.5, { top: -2, thickness: 3 });
  for (const turns of HALVES) {
    const at = (x: number, z: number): Point => turned([x, z], turns);
    arena.box('accent', at(9.25, 0), [3.5, 5], { thickness: 0.5 });
    arena.box('floor', at(15, 0), [8, 10]);
    arena.fence([at(15.6, -4.6), at(18.6, -4.6), at(18.6, 4.6), at(15.6, 4.6)], 0.7);
    arena.beam('ramp', at(0, 7.5), 0, at(0, 13), GANTRY, 4.4, 0.5);
    arena.box('floor', at(0, 16.5), [13, 7], { top: GANTRY });
    arena.fence([at(-6.1, 17.6), at(-6.1, 19.6), at(6.1, 19.6), at(6.1, 17.6)], GANTRY + 0.7, GANTRY - 0.5);
    for (const side of [-1, 1]) {
      arena.launcher(at(5.6 * side, 5.6), at(2.6 * side, 15.4), 1.15);
      // A ferry between the low deck and the gantry.
      const ferry = arena.box('accent', at(13 * side, 7.05), [4, 4], { thickness: 0.5 });
      glide(ferry, at(-4.45 * side, 8.05), GANTRY, 7);
    }
  }
  arena.startRing(4.6);
  arena.gemSite([0, 0]);
  for (const turns of HALVES) {
    arena.gemSite(turned([15, 0], turns));
    arena.gemSite(turned([0, 16.3], turns), 2.1);
    arena.pad('super-speed', turned([6.4, 0], turns));
    arena.pad(turns ? 'mega' : 'shove', turned([0, 6.4], turns));
    arena.pad('glider', turned([4.4, 17], turns));
    arena.pad('super-jump', turned([12.6, 3], turns));
  }
  arena.looseBalls = 4;
}

export function sumo(arena: ArenaBuilder): void {
  arena.box('floor', [0, 0], [12, 12]).crumbles = { from: 0.5, to: 0.95, finalScale: 0.55 };
  arena.disc('accent', [0, 0], 2.4, { top: LAYER, thickness: 0.5 });
  for (const turns of QUARTERS) {
    const shuttle = arena.box('accent', turned([7.55, -3.5], turns), [3, 5], { thickness: 0.5, turns });
    vanishAt(0.42, glide(shuttle, turned([0, 7], turns), 0, 6));
    vanishAt(0.25, arena.disc('floor', turned([7.6, 7.6], turns), 1.5, { thickness: 1 }));
    vanishAt(0.25, arena.launcher(turned([7.6, 7.6], turns), turned([1.5, 1.5], turns), 1));
  }
  arena.startRing(4.6);
  arena.respawnRing(2.2);
  arena.pad('mega', [0, 0]);
  for (const turns of HALVES) {
    arena.pad('shove', turned([2.6, 2.6], turns));
    arena.pad(turns ? 'super-jump' : 'super-speed', turned([2.6, -2.6], turns));
  }
}

export function ball(arena: ArenaBuilder): void {
  stripedFloor(arena, (stripe) => (stripe === 0 || stripe === 3 ? 'accent' : 'floor'));
  enclosePitch(arena, OBLONG);
  for (const turns of HALVES) {
    // A mechanical goalkeeper.
    const keeper = arena.box('wall', turned([12.2, -2.4], turns), [0.7, 1.6], { top: 1.2, thickness: 1.4 });
    glide(keeper, turned([0, 4.8], turns), 0, 5);
    arena.launcher(turned([5, 7.4], turns), turned([-3, 1], turns), 1);
  }
}
