/** Crater: bowls that gather everything in the middle, and bumpers that scatter it again. */
import { type ArenaBuilder, HALVES, LAYER, QUARTERS, vanishAt } from './builder';
import { arc, around, bowlRadius, length, type Point, polar, towards, turned } from './geometry';
import { enclosePitch, GOAL_HALF_WIDTH } from './pitch';

interface Dish {
  centre: Point;
  radius: number;
  depth: number;
  rimHeight: number;
}

const FIFTHS = [0.05, 0.25, 0.45, 0.65, 0.85];
const BRIDGE_WIDTH = 3.4;

/** How deep a bowl of some radius is, when it is cut from a given sphere. */
const depthAt = (sphere: number, radius: number): number => sphere - Math.sqrt(sphere * sphere - radius * radius);

/** A bowl is only a shell, so it stands on a drum. */
function addDish(arena: ArenaBuilder, { centre, radius, depth, rimHeight }: Dish): void {
  arena.bowl(centre, radius, depth, rimHeight);
  arena.disc('accent', centre, radius, { top: rimHeight - depth - 0.03, thickness: 1.5 });
}

/** Each end carries on the slope of its bowl, from under the rim, so that there is no step to trip on. */
function bridge(arena: ArenaBuilder, one: Dish, other: Dish): void {
  const end = ({ centre, radius, depth, rimHeight }: Dish, { centre: far }: Dish): [Point, number] => {
    const slope = radius / (bowlRadius(radius, depth) - depth);
    const heightAt = (beyondRim: number): number => rimHeight - LAYER + slope * beyondRim;
    const [foot, head] = [towards(centre, far, radius - 0.6), towards(centre, far, radius + 0.7)];
    arena.beam('accent', foot, heightAt(-0.6), head, heightAt(0.7), BRIDGE_WIDTH, 0.5);
    return [head, heightAt(0.7)];
  };
  arena.beam('floor', ...end(one, other), ...end(other, one), BRIDGE_WIDTH + 0.04, 0.7);
}

/** A wheel: five moons round a deep crater, with bridges for spokes and rim. */
export function hunt(arena: ArenaBuilder): void {
  const crater: Dish = { centre: [0, 0], radius: 7.6, depth: 0.9, rimHeight: 0 };
  const moons = FIFTHS.map((turns): Dish => ({ centre: polar(turns, 15), radius: 4.2, depth: 0.35, rimHeight: 0.5 }));
  addDish(arena, crater);
  moons.forEach((moon, i) => {
    const turns = FIFTHS[i];
    addDish(arena, moon);
    bridge(arena, crater, moon);
    bridge(arena, moon, moons[(i + 1) % moons.length]);
    arena.fence(arc(moon.centre, moon.radius + 0.2, turns, 0.273, 6), moon.rimHeight + 0.6, 0);
    arena.fence(arc(crater.centre, crater.radius + 0.15, turns + 0.1, 0.057, 2), 0.6, -1);
    arena.bumper(polar(turns + 0.1, 6.5), 0.6);
    for (const side of [-1, 1]) arena.bumper(around(moon.centre, turns + side * 0.425, 3.9), 0.4);
  });
  arena.startRing(4.4);
  arena.gemSite([0, 0]);
  const powerUps = ['super-speed', 'shove', 'super-jump', 'mega', 'glider'] as const;
  moons.forEach(({ centre }, i) => {
    arena.gemSite(centre, 2);
    arena.pad(powerUps[i], polar(FIFTHS[i], 6.2));
    arena.pad(powerUps[(i + 3) % 5], polar(FIFTHS[i] + 0.1, 12.1));
  });
  arena.looseBalls = 6;
}

/** One wide dish that sheds its rings. They are nested bowls, cut from one sphere and a layer apart. */
export function sumo(arena: ArenaBuilder): void {
  const bottom = -0.4;
  [4.8, 6.2, 7.6, 9].forEach((radius, ring) => {
    const depth = depthAt(60, radius);
    const bowl = arena.bowl([0, 0], radius, depth, bottom + depth - ring * LAYER);
    const drum = arena.disc('accent', [0, 0], radius, { top: bottom - 0.05 - ring * LAYER, thickness: 2 - 0.3 * ring });
    // A bowl cannot shrink, so a ring goes all at once.
    const from = 1 - 0.25 * ring;
    if (ring > 0) bowl.crumbles = drum.crumbles = { from, to: from + 0.0005, finalScale: 0 };
  });
  for (const turns of QUARTERS) {
    vanishAt(0.22, arena.bumper(polar(turns, 8.3), 0.6));
    vanishAt(0.47, arena.bumper(polar(turns + 0.125, 6.9), 0.5));
  }
  arena.bumper([0, 0], 0.6);
  arena.startRing(4.2);
  arena.respawnRing(2.4);
  for (const turns of HALVES) {
    arena.pad('shove', polar(turns + 0.125, 3));
    arena.pad(turns ? 'super-jump' : 'mega', polar(turns + 0.375, 3));
  }
}

/** A round pinball table, dished from goal line to goal line. */
export function ball(arena: ArenaBuilder): void {
  const post: Point = [13, GOAL_HALF_WIDTH];
  const radius = length(...post);
  const depth = 0.5;
  addDish(arena, { centre: [0, 0], radius, depth, rimHeight: 0 });
  // The rims of two nested bowls mark the pitch.
  [9.2, 3.45].forEach((ring, i) => {
    const rise = depthAt(bowlRadius(radius, depth), ring);
    arena.bowl([0, 0], ring, rise, rise - depth + (i + 1) * LAYER);
  });
  enclosePitch(arena, [post, ...arc([0, 0], radius, 0.25, 0.157, 6), [-post[0], post[1]]], [9.4, 5.6]);
  for (const turns of HALVES) {
    for (const x of [-4.4, 4.4]) arena.bumper(turned([x, 8.4], turns));
  }
}
