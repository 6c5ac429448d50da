import { describe, expect, test } from 'vitest';
import { EventKind } from '../../events';
import { arenasFor, MODES } from '../../setup';
import type { Vec3 } from '../../view';
import type { Layout, Solid } from '../arena';
import { LAYER } from '../builder';
import { axesOf } from '../geometry';
import { arenaFor, loadCourses } from '../index';
import { linesOf } from '../lines';
import { checkedNow } from './check';
import { docOf } from './copy';
import { layoutOf } from './layout';
import { carried, tableFor } from './testing/docs';
import { distance, levelDistance, plus } from './vectors';

await loadCourses();

const isNear = (a: number[], b: number[]) => a.every((value, i) => Math.abs(value - b[i]) < 0.01);
const strays = (points: Vec3[], others: Vec3[]) =>
  points.filter(
    (point) => !others.some((other) => Math.abs(point[0] - other[0]) < 0.01 && distance(point, other) < 0.01),
  );

/** All that physics reads of it. */
function numbersOf({ shape, rotation, launch, motion, spin, crumbles }: Solid): number[] {
  const parts = [axesOf(rotation), shape, launch, motion?.offset, crumbles].map((part) => Object.values(part ?? {}));
  const timings = [motion, spin].map((cycle) => [cycle?.periodFrames ?? 0, (cycle?.phase ?? 0) % 1]);
  return [...parts, ...timings].flat(2).filter((value) => typeof value === 'number');
}

const markersOf = ({ starts, pads, goals, gemSites, respawns = [], course }: Layout): Vec3[] => [
  ...[...starts, ...pads, ...goals].map(({ position }) => position),
  ...gemSites.flat(),
  ...respawns,
  ...(course?.gates ?? []).flatMap(({ position, facing: [x, z], halfWidth, fallHeight }): Vec3[] => [
    plus(position, [x, 0, z], halfWidth),
    [0, fallHeight, 0],
  ]),
];

describe.each(MODES.flatMap((mode) => arenasFor(mode).map((id) => ({ id, mode }))))(
  'a copy of $id for $mode',
  ({ id, mode }) => {
    test('has what the original has, in the same places', () => {
      const [copy, original] = [layoutOf(docOf(id, mode), mode), arenaFor(id, mode)];
      const [copied, blocks] = [copy, original].map(({ solids }) =>
        solids.filter(({ shape }) => shape.kind !== 'mesh'),
      );
      const isAlike = (a: Solid, b: Solid) =>
        a.surface === b.surface &&
        levelDistance(a.position, b.position) < 0.01 &&
        // Tops that overlap are lifted, even where a third hides them.
        Math.abs(a.position[1] - b.position[1]) < 2.5 * LAYER &&
        isNear(numbersOf(a), numbersOf(b));
      expect(blocks.filter((solid) => !copied.some((other) => isAlike(solid, other)))).toEqual([]);
      expect(copy.solids).toHaveLength(original.solids.length);
      const markers = markersOf(copy);
      expect(Math.max(...markersOf(original).map((point, i) => distance(point, markers[i])))).toBeLessThan(0.05);
      expect(copy.boards?.length).toBe(original.boards?.length);
      expect(Math.abs(copy.looseBalls - original.looseBalls)).toBeLessThanOrEqual(0.05 * original.looseBalls);

      const [ways, originalWays] = [copy, original]
        .map(linesOf)
        .map(({ safe, shortcuts }) => [safe, ...shortcuts.map(({ points }) => points)])
        .map((lines) => lines.map((points) => points.map(({ position }) => position)));
      expect(ways).toHaveLength(originalWays.length);
      expect(ways.flatMap((way, i) => strays(way, originalWays[i]))).toEqual([]);
    });

    // All of them take half a minute, so those with the most odd parts stand for the rest, unless ALL_COPIES is set.
    if (!process.env.ALL_COPIES && !(mode === 'race' ? ['skyway'] : ['crater', 'foundry']).includes(id)) return;
    test('gets no warning, and the same medals', () => {
      const doc = docOf(id, mode);
      const { warnings, medals } = checkedNow(doc);
      expect(warnings).toEqual([]);
      for (const [medal, seconds] of Object.entries(doc.medals ?? {}))
        expect(Math.abs(medals![medal] / seconds - 1)).toBeLessThan(0.04);
    });
  },
);

describe('turned, and moved far from the origin and down', () => {
  const elsewhere = (id, mode) => carried(docOf(id, mode), 57, [300, -80, -200]);

  test('a pitch sees the better team win', () => {
    const table = tableFor(elsewhere('meadow', 'ball'), 'ball', ['hard', 'easy', 'hard', 'easy']);
    table.play(90);
    const goals = [0, 1].map((team) => table.eventsOf(EventKind.goal).filter(({ subject }) => subject === team).length);
    expect(goals[0]).toBeGreaterThan(goals[1] + 1);
  });

  test.each([
    ['hunt', EventKind.gem],
    ['sumo', EventKind.knockOut],
  ] as const)('bots are about as busy in %s', (mode, kind) => {
    const [moved, still] = [elsewhere('foundry', mode), docOf('foundry', mode)].map((doc) => {
      const table = tableFor(doc, mode, ['hard', 'normal', 'hard', 'normal'], { endFrame: 90 * 120 });
      table.play(90);
      return table.eventsOf(kind).length;
    });
    expect(Math.abs(moved / still - 1)).toBeLessThan(0.35);
  });
});
