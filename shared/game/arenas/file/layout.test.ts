import { expect, test } from 'vitest';
import { EventKind } from '../../events';
import { MODES } from '../../setup';
import { MARBLE_RADIUS } from '../../tuning';
import { startFor } from '../starts';
import { aimed, layoutOf } from './layout';
import { at, docWith, floor, stops, tableFor } from './testing/docs';
import { distance } from './vectors';

const closest = (points) => Math.min(...points.flatMap((a, i) => points.slice(i + 1).map((b) => distance(a, b))));

test.each(MODES)('a document with no parts can be played in %s', (mode) => {
  const table = tableFor(docWith([]), mode, ['hard', 'easy']);
  table.play(1.2);
  expect(table.eventsOf(EventKind.fall)).toHaveLength(2);
});

test.each(MODES)('one start is enough for sixteen on one team in %s, all on the floor', (mode) => {
  const goals = [at('goal', [100, 30, -6], { team: 0 }), at('goal', [100, 30, 6], { team: 1 })];
  const layout = layoutOf(docWith([floor([100, 30, 0], 14, 16), ...goals, ...stops([95, 31, -4], [105, 30, 0])]), mode);
  const starts = Array.from({ length: 16 }, (_, seat) => startFor(layout, seat, 0).position);
  expect(closest(starts)).toBeGreaterThan(1);
  for (const [x, y, z] of starts) {
    expect(y).toBeCloseTo(30 + MARBLE_RADIUS);
    expect(Math.max(Math.abs(x - 100) / 6.6, Math.abs(z) / 7.6)).toBeLessThan(1);
  }
});

test('starts that are put in one place are not played in one place', () => {
  const { starts } = layoutOf(
    docWith([floor([0, 0, 0], 1, 1), at('start', [0, 0, 0]), at('start', [0, 0, 0])]),
    'sumo',
  );
  expect(closest(starts.map(({ position }) => position))).toBeGreaterThan(0.8);
});

test('the gems of a site on a plank keep to the plank', () => {
  const [gems] = layoutOf(docWith([floor([0, 0, 0], 10, 2), at('gems', [0, 0, 0])]), 'hunt').gemSites;
  expect(Math.max(...gems.map(([, , z]) => Math.abs(z)))).toBeLessThan(1);
  expect(Math.max(...gems.map(([x]) => Math.abs(x)))).toBeGreaterThan(2);
});

test('a floor shrinks only in sumo', () => {
  const doc = docWith([floor([0, 0, 0], 4, 4, { shrink: { from: 0, to: 1, scale: 0 } })]);
  expect(MODES.filter((mode) => layoutOf(doc, mode).solids[0].crumbles)).toEqual(['sumo']);
});

test('a start and a checkpoint with no turn face along the way', () => {
  const { parts } = aimed(docWith([floor([0, 0, 0], 4, 20), ...stops([0, 0, 7], [0, 0, -5])]));
  for (const part of parts.slice(1)) {
    expect(Math.abs(part.turn[1] - 90)).toBeLessThan(10);
    expect(part).not.toHaveProperty('autoTurn');
  }
});

test('ice that is put on a floor or a track lies just above it, and floors that only meet stay level', () => {
  const ice = (x: number) => at('disc', [x, 0, 0], { radius: 2, surface: 'ice' });
  const parts = [
    ice(0),
    floor([0, 0, 0], 10, 10),
    floor([10, 0, 0], 10, 10),
    ice(30),
    at('track', [14, 0, 0], { length: 30 }),
  ];
  const tops = layoutOf(docWith(parts), 'sumo').solids.map(({ position }) => Math.round(1000 * (position[1] + 0.5)));
  expect(tops.slice(0, 4)).toEqual([8, 0, -8, 8]);
});
