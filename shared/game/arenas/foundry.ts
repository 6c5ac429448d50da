/** Foundry: decks over a void, joined by catwalks, launch pads and platforms that never stop. */
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import { type ArenaBuilder, HALVES, LAYER, vanishAt } from './builder';
import { type Point, polar, turned } from './geometry';
import { enclosePitch, GOAL_HALF_WIDTH } from './pitch';
import type { Solid } from './arena';

const GANTRY = 1.8;
const RIDGE = 0.45;

function glide(solid: Solid, [x, z]: Point, climb: number, periodSeconds: number): Solid {
  solid.motion = { offset: [x, climb, z], periodFrames: periodSeconds * FRAMES_PER_SECOND };
  return solid;
}

/** A banded chimney on a footing of its own. */
function chimney(arena: ArenaBuilder, at: Point, base: number, height: number): void {
  arena.disc('floor', at, 1.5, { top: base, thickness: base + 1.6 });
  arena.box('wall', at, [1.7, 1.7], { top: base + 1.3, thickness: 1.4 });
  arena.disc('wall', at, 0.6, { top: base + height, thickness: height - 1 });
  arena.disc('accent', at, 0.8, { top: base + height + 0.3, thickness: 0.7 });
}

/** A cross of decks: two low ones along catwalks, and two gantries that launch pads throw you onto. */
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
      chimney(arena, at(3 * side, 21.2), GANTRY - 0.2, 4.4 + 0.7 * side);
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

/** A cog. Every second tooth is a piston, and the others throw you back into the fight. */
export function sumo(arena: ArenaBuilder): void {
  arena.disc('floor', [0, 0], 7.4).crumbles = { from: 0.45, to: 0.95, finalScale: 0.54 };
  arena.disc('accent', [0, 0], 2.4, { top: LAYER, thickness: 0.5 });
  for (let i = 0; i < 8; i++) {
    const turns = i / 8;
    const tooth = arena.box('accent', polar(turns, 8.4), [3.4, 3.2], { top: -LAYER, thickness: 1.2, turns });
    if (i % 2 === 0) vanishAt(0.4, glide(tooth, polar(turns, -2.2), 0, 5));
    else for (const part of [tooth, arena.launcher(polar(turns, 8.7), polar(turns, 2), 0.9)]) vanishAt(0.25, part);
  }
  arena.startRing(4.6);
  arena.respawnRing(2.2);
  arena.pad('mega', [0, 0]);
  for (const turns of HALVES) {
    arena.pad('shove', turned([2.6, 2.6], turns));
    arena.pad(turns ? 'super-jump' : 'super-speed', turned([2.6, -2.6], turns));
  }
}

/** A lozenge with a ridge across it. The boards funnel the ball to the goals, where keepers slide to and fro. */
export function ball(arena: ArenaBuilder): void {
  const post: Point = [14.6, GOAL_HALF_WIDTH];
  const corner: Point = [4.4, 10.6];
  arena.box('accent', [0, 0], [3.6, 22.8], { top: RIDGE, thickness: 2 + RIDGE });
  for (const turns of HALVES) {
    const at = (x: number, z: number): Point => turned([x, z], turns);
    arena.box('floor', at(3.1, 0), [2.6, 22.8]);
    arena.beam('ramp', at(4.4, 0), 0, at(1.8, 0), RIDGE, 21.6, 0.6);
    for (let strip = 0; strip < 6; strip++) arena.box('floor', at(5.25 + 1.7 * strip, 0), [1.7, 20 - 2.4 * strip]);
    for (const side of [-1, 1]) {
      // A kerb under each slanting board covers the steps at the ends of the strips.
      arena.beam(
        'accent',
        at(corner[0], corner[1] * side),
        2 * LAYER,
        at(post[0], post[1] * side),
        2 * LAYER,
        1.7,
        2.1,
      );
      chimney(arena, at(3 * side, 12.4), RIDGE + 0.1, 4.4 + 0.7 * side);
    }
    glide(arena.box('wall', at(12.4, -2.2), [0.7, 1.4], { top: 1.2, thickness: 1.4 }), at(0, 4.4), 0, 5);
    arena.launcher(at(6.2, 6.6), at(0, 2), 0.8);
  }
  enclosePitch(arena, [post, corner, [0, corner[1]], [-corner[0], corner[1]], [-post[0], post[1]]], [9, 5], 8.4);
}
