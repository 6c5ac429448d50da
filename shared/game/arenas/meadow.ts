/** Meadow: lawns, hedges and gentle ramps. Its hunt layout is the standard scene for figures. */
import { type ArenaBuilder, HALVES, LAYER, QUARTERS, vanishAt } from './builder';
import { arc, around, type Point, polar, towards, turned } from './geometry';
import { enclosePitch, GOAL_HALF_WIDTH } from './pitch';

const TERRACE = { distance: 15.8, radius: 4.2, top: 1.1 };
const LAWN = { distance: 14, radius: 4.4 };
const HEDGE = 0.7;

/** A tower in tiers, like a cake. */
function folly(arena: ArenaBuilder, at: Point, base: number): void {
  arena.disc('accent', at, 1.5, { top: base + 1, thickness: base + 2.6 });
  arena.disc('floor', at, 1.05, { top: base + 2.2, thickness: 1.3 });
  arena.disc('accent', at, 0.65, { top: base + 3.2, thickness: 1.1 });
  arena.disc('wall', at, 0.22, { top: base + 4.1, thickness: 1 });
}

/**
 * A bridge up to a round terrace. A short landing fills the corners between its square end and the curve.
 * Neighbouring landings overlap, so each lies its own number of `layers` above the terrace.
 */
function bridgeUp(arena: ArenaBuilder, foot: Point, terrace: Point, width: number, layers: number): void {
  const { radius, top } = TERRACE;
  const head = towards(terrace, foot, radius + 0.03);
  arena.beam('ramp', foot, 0, head, top, width, 0.6);
  const level = top + layers * LAYER;
  arena.beam('ramp', head, level, towards(terrace, foot, radius - 0.6), level, width + 0.04, 0.6 + 0.1 * layers);
}

/** A flower: eight petals round an open middle, low lawns and high terraces in turn, with bridges between. */
export function hunt(arena: ArenaBuilder): void {
  arena.disc('floor', [0, 0], 10.2);
  arena.disc('accent', [0, 0], 3.6, { top: 2 * LAYER, thickness: 0.5 });
  for (const turns of QUARTERS) {
    const lawn = polar(turns, LAWN.distance);
    arena.disc('floor', lawn, LAWN.radius, { top: -LAYER, thickness: 1.6 });
    arena.box('accent', polar(turns, 7.6), [9.6, 3.2], { top: LAYER, thickness: 0.4, turns });
    arena.disc('accent', lawn, 2.8, { top: 2 * LAYER, thickness: 0.5 });
    arena.fence(arc(lawn, LAWN.radius - 0.35, turns, 0.205, 3), HEDGE);

    const diagonal = turns + 0.125;
    const terrace = polar(diagonal, TERRACE.distance);
    arena.disc('floor', terrace, TERRACE.radius, { top: TERRACE.top, thickness: 2.6 });
    arena.fence(arc(terrace, TERRACE.radius - 0.35, diagonal, 0.255, 4), TERRACE.top + HEDGE, TERRACE.top - 0.3);
    folly(arena, around(terrace, diagonal, TERRACE.radius + 0.7), TERRACE.top);
    bridgeUp(arena, polar(diagonal, 7.8), terrace, 3.8, 2);
    for (const side of [-1, 1]) {
      const neighbour = polar(diagonal + side / 8, LAWN.distance);
      bridgeUp(arena, towards(neighbour, terrace, 3.7), terrace, 3.2, 1);
      arena.fence(arc([0, 0], 9.9, diagonal + side * 0.064, 0.025, 1), HEDGE);
    }
  }
  arena.startRing(5);
  arena.gemSite([0, 0]);
  for (const turns of QUARTERS) {
    arena.gemSite(polar(turns + 0.125, TERRACE.distance), 2);
    arena.gemSite(polar(turns, LAWN.distance), 2.1);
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

/** A pinwheel, whose sails fall away tile by tile from their turned-up tips. */
export function sumo(arena: ArenaBuilder): void {
  // prettier-ignore
  const sail: Point[] = [[10.5, -4.5], [7.5, 4.5], [7.5, 1.5], [7.5, -4.5], [7.5, -1.5]];
  arena.box('floor', [0, 0], [12, 12]).crumbles = { from: 0.5, to: 0.95, finalScale: 0.55 };
  arena.disc('accent', [0, 0], 2.4, { top: LAYER, thickness: 0.5 });
  for (const turns of QUARTERS) {
    const at = (x: number, z: number): Point => turned([x, z], turns);
    vanishAt(0.1 + turns * 0.06, arena.beam('ramp', at(12, -4.5), 0, at(13.8, -4.5), 0.7, 3, 0.6));
    vanishAt(0.1 + turns * 0.06, arena.beam('ramp', at(9, -1.5), 0, at(10.8, -1.5), 0.7, 2.9, 0.6));
    sail.forEach((tile, i) => {
      vanishAt(0.17 + 0.065 * i + turns * 0.06, arena.box('accent', at(...tile), [3, 3], { thickness: 1.2 }));
    });
  }
  arena.startRing(4.6);
  arena.respawnRing(2.2);
  arena.pad('mega', [0, 0]);
  for (const turns of HALVES) {
    arena.pad('shove', turned([2.6, 2.6], turns));
    arena.pad(turns ? 'super-jump' : 'glider', turned([2.6, -2.6], turns));
  }
}

/** A village ground: a mown oblong between grandstands. */
export function ball(arena: ArenaBuilder): void {
  for (let stripe = -4; stripe <= 4; stripe++) {
    arena.box(stripe % 2 ? 'accent' : 'floor', [stripe * 3.4, 0], [3.4, Math.abs(stripe) === 4 ? 17.4 : 20.6]);
  }
  // prettier-ignore
  const half: Point[] = [[14.6, GOAL_HALF_WIDTH], [13.6, 6.8], [10, 9.6]];
  enclosePitch(arena, [...half, [0, 9.6], ...half.map(([x, z]): Point => [-x, z]).reverse()]);
  for (const turns of HALVES) {
    for (const side of [-1, 1]) {
      const at = (x: number, z: number): Point => turned([x * side, z], turns);
      // Banks along the boards roll the ball back into play.
      arena.ramp(at(5.4, 7), at(5.4, 9.5), 0.6, 6);
      for (let row = 0; row < 3; row++) {
        const top = 1 + 0.6 * row;
        arena.box(row % 2 ? 'accent' : 'floor', at(5.8, 10.9 + 1.2 * row), [6.4, 1.2], { top, thickness: top + 1.5 });
      }
      folly(arena, at(12.6, 10.2), 0);
    }
  }
}
