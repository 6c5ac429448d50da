/** Meadow: a chequered lawn with hedges, raised beds and ramps. Its hunt layout is the standard scene for figures. */
import { type ArenaBuilder, HALVES, LAYER, QUARTERS, vanishAt } from './builder';
import { turned } from './geometry';
import { enclosePitch, OBLONG, stripedFloor } from './pitch';

const TILE = 6.4;
const TERRACE = 1.2;

export function hunt(arena: ArenaBuilder): void {
  for (let i = -2; i <= 2; i++) {
    for (let j = -2; j <= 2; j++) {
      const top = Math.abs(i * j) === 4 ? TERRACE : 0;
      arena.box((i + j) % 2 ? 'accent' : 'floor', [i * TILE, j * TILE], [TILE, TILE], { top, thickness: 2 + top });
    }
  }
  for (const turns of QUARTERS) {
    for (const side of [-1, 1]) {
      arena.ramp(turned([12.6, 4.6 * side], turns), turned([12.6, 9.6 * side], turns), TERRACE, 4.4);
      // Hedges guard the terraces and ramps, and leave the middle of each side open.
      arena.box('wall', turned([15.35, 6.2 * side], turns), [1.1, 6.8], { top: 1.5, thickness: 1.7, turns });
      const [middle, span] = side > 0 ? [12.75, 6.3] : [-12.4, 5.6];
      arena.box('wall', turned([15.55, middle], turns), [0.7, span], { top: TERRACE + 0.8, thickness: 1, turns });
    }
    arena.ramp(turned([5.2, 5.2], turns), turned([7.2, 7.2], turns), 0.65, 2.4);
    arena.box('wall', turned([8.6, 0], turns), [1, 1], { top: 0.9, thickness: 1.1, turns: 0.125 });
  }
  arena.startRing(5);
  arena.gemSite([0, 0]);
  for (const turns of QUARTERS) {
    arena.gemSite(turned([12.3, 12.3], turns), 1.9);
    arena.gemSite(turned([12.2, 0], turns), 2.1);
  }
  for (const turns of HALVES) {
    arena.pad('super-speed', turned([7.4, 3], turns));
    arena.pad('super-jump', turned([-3, 7.4], turns));
  }
  arena.pad('mega', [3, 7.4]);
  arena.pad('shove', [-3, -7.4]);
  arena.pad('glider', [7.4, -3]);
  arena.pad('shove', [-7.4, 3]);
  arena.looseBalls = 16;
}

export function sumo(arena: ArenaBuilder): void {
  arena.box('floor', [0, 0], [12, 12]).crumbles = { from: 0.5, to: 0.95, finalScale: 0.55 };
  arena.box('accent', [0, 0], [4, 4], { top: LAYER, thickness: 0.5, turns: 0.125 });
  for (const turns of QUARTERS) {
    for (const along of [-4, 0, 4]) {
      const tile = arena.box(along ? 'accent' : 'floor', turned([7.5, along], turns), [3, 4], {
        thickness: 1.2,
        turns,
      });
      vanishAt((along ? 0.24 : 0.4) + turns * 0.08, tile);
    }
    vanishAt(0.12 + turns * 0.08, arena.beam('ramp', turned([9, 0], turns), 0, turned([10.6, 0], turns), 0.5, 4, 0.6));
  }
  arena.startRing(4.6);
  arena.respawnRing(2.2);
  arena.pad('mega', [0, 0]);
  for (const turns of HALVES) {
    arena.pad('shove', turned([2.6, 2.6], turns));
    arena.pad(turns ? 'super-jump' : 'glider', turned([2.6, -2.6], turns));
  }
}

export function ball(arena: ArenaBuilder): void {
  stripedFloor(arena, (stripe) => (stripe % 2 ? 'accent' : 'floor'));
  enclosePitch(arena, OBLONG);
  // Banks along the boards roll the ball back into play.
  for (const turns of HALVES) {
    for (const x of [-5.4, 5.4]) arena.ramp(turned([x, 7], turns), turned([x, 9.5], turns), 0.6, 6);
  }
}
