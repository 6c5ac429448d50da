import { expect, test } from 'vitest';
import type { Layout, Solid } from '../arenas/arena';
import { ArenaBuilder } from '../arenas/builder';
import { arenaFor } from '../arenas/index';
import { EventKind } from '../events';
import { sheetOf, solidOf } from '../testing/meshes';
import { Table } from '../testing/table';
import type { Vec3 } from '../view';
import { mapOf } from './map';

const DECK = 3;
const DECK_SITE: Vec3 = [8, DECK + 0.55, 0];
const UNDER_SITE: Vec3 = [8, 0.55, 0];

/** A flat sheet between three of its corners. */
function sheet(corner: Vec3, along: Vec3, across: Vec3): Solid {
  const pointAt = (u: number, v: number) => corner.map((at, i) => at + u * (along[i] - at) + v * (across[i] - at));
  return solidOf(sheetOf(1, 1, pointAt as (u: number, v: number) => Vec3));
}

const STOREYS = {
  meshes: [
    sheet([4, DECK, -12], [12, DECK, -12], [4, DECK, 4]),
    sheet([-6, 0, -12], [4, DECK, -12], [-6, 0, -8]),
    // A wall of no thickness, between the starts and the deck's shadow.
    sheet([2.1, 0, -5], [2.1, 0, 5], [2.1, 2, -5]),
  ],
  get boxes() {
    const arena = new ArenaBuilder();
    arena.box('floor', [8, -4], [8, 16], { top: DECK, thickness: 0.5 });
    arena.beam('ramp', [-6, -10], 0, [4, -10], DECK, 4, 0.4);
    arena.box('wall', [2, 0], [0.6, 10], { top: 2 });
    return arena.solids;
  },
};

/** A yard with a deck over part of it, and a ramp up to that. Gems come on the deck and under it. */
function yard(kind: keyof typeof STOREYS): Layout {
  const arena = new ArenaBuilder();
  arena.box('floor', [0, 0], [32, 32]);
  arena.startRing(1);
  const layout = arena.finish({ id: 'meadow', name: 'Yard', blurb: '' });
  const site = ([x, y, z]: Vec3) => Array.from({ length: 8 }, (_, i): Vec3 => [x + (i % 2), y, z + 0.5 * (i >> 1)]);
  const floor = kind === 'meshes' ? [sheet([-16, 0, -16], [16, 0, -16], [-16, 0, 16])] : layout.solids;
  return { ...layout, solids: [...floor, ...STOREYS[kind]], gemSites: [site(DECK_SITE), site(UNDER_SITE)] };
}

test.each(['meshes', 'boxes'] as const)('a map of %s tells a deck from the floor under it', (kind) => {
  const map = mapOf(yard(kind));
  const wayTo = ([x, y, z]: Vec3) => {
    const route = map.routeTo(map.cellAt(x, z, y));
    const cells = [map.cellAt(0, 0)];
    while (route[cells.at(-1)!] >= 0) cells.push(route[cells.at(-1)!]);
    return cells.map((cell) => ({ x: map.xOf(cell), y: map.heights[cell], z: map.zOf(cell) }));
  };
  const [up, under] = [wayTo(DECK_SITE), wayTo(UNDER_SITE)];
  expect(up.at(-1)).toEqual({ x: 8.25, y: DECK, z: 0.25 });
  expect(up.filter(({ y }) => y > 0.5 && y < DECK - 0.5).every(({ z }) => z < -8)).toBe(true);
  expect(under.at(-1)).toEqual({ x: 8.25, y: expect.closeTo(0), z: 0.25 });
  expect(Math.max(...under.map(({ y }) => y))).toBeCloseTo(0);
  expect(Math.abs(under.find(({ x }) => x > 2)!.z)).toBeGreaterThan(5);
  expect(map.isClear({ x: 6, y: 0.4, z: 0 }, { x: 14, y: 0.4, z: 0 })).toBe(true);
  expect(map.isClear({ x: 6, y: 0.4, z: 0 }, { x: 8, y: DECK_SITE[1], z: 0 })).toBe(false);
});

test.each(['meshes', 'boxes'] as const)('a bot hunts on both storeys of %s', (kind) => {
  const layout = yard(kind);
  const table = new Table({}, ['normal'], () => layout);
  table.play(40);
  // Eight gems clear a cluster. The first is on the deck, and the next three are under it.
  expect(table.eventsOf(EventKind.gem).length).toBeGreaterThan(24);
});

test('on a large map, a route is worked out a part at a time, and only as far as whoever asks', () => {
  const plain = solidOf({ kind: 'box', halfSize: [400, 1, 400] });
  const map = mapOf({ ...arenaFor('meadow', 'hunt'), solids: [plain], radius: 570 });
  const [target, near, far] = [0, 20, 390].map((x) => map.cellAt(x, 0));
  const reached = (from: number) => map.routeTo(target, from).filter((next) => next >= 0).length;
  expect(map.heights.length).toBeLessThanOrEqual(300 * 300);
  expect(reached(near)).toBeLessThan(200);
  expect(reached(far)).toBeLessThan(8000);
  for (let asked = 0; asked < 8; asked++) map.routeTo(target, far);
  expect(map.routeTo(target, far)[far]).not.toBe(-1);
});
