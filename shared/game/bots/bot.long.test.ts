import { expect, test } from 'vitest';
import { sameBytes } from '../../netcode/core/bytes';
import { EventKind } from '../events';
import { arenasFor, ARENA_MODES } from '../setup';
import { duel, playBots } from '../testing/bot-figures';
import { LAYOUTS, Table } from '../testing/table';
import { MARBLE_RADIUS } from '../tuning';
import { POWER_UPS } from '../view';

/** The ball pit is slow, and has a long test of its own. */
const ARENAS = arenasFor('hunt').filter((arena) => arena !== 'ballpit');

test.each(LAYOUTS.filter(({ arena }) => arena !== 'ballpit'))(
  'four bots make a lively game of $mode in $arena',
  (layout) => {
    // Goals are rare enough that a single minute may have none.
    const minutes = layout.mode === 'ball' ? 3 : 1;
    const round = playBots(layout, ['hard', 'normal', 'normal', 'easy'], 60 * minutes);
    expect(round.awards).toBeGreaterThanOrEqual({ hunt: 60, sumo: 8, ball: 3 }[layout.mode]);
    expect(round.hits / minutes).toBeGreaterThanOrEqual(24);
    expect(round.uses.length).toBeGreaterThan(0);
    expect(round.stuckShare).toBeLessThan(0.03);
    if (layout.mode !== 'sumo') expect(round.falls).toBeLessThanOrEqual(6);
  },
);

test.each(arenasFor('hunt'))('a bot alone stays on the shrinking floor of %s', (arena) => {
  expect(playBots({ mode: 'sumo', arena }, ['normal'], 40).falls).toBe(0);
});

test.each(ARENA_MODES)('in %s, hard beats normal and normal beats easy', (mode) => {
  for (const levels of [
    ['hard', 'normal'],
    ['normal', 'easy'],
  ] as const) {
    const results = ARENAS.flatMap((arena) => [1, 2].map((seed) => duel({ mode, arena, seed }, [...levels], 45)));
    const total = (side: number) => results.reduce((sum, result) => sum + result[side], 0);
    expect(total(0)).toBeGreaterThan(total(1));
  }
});

test('a bot changes its input only on every fourth frame, and often holds it', () => {
  const table = new Table({}, ['normal', 'hard']);
  const changes: number[] = [];
  let last: Uint8Array = new Uint8Array();
  table.play(20, () => {
    if (!sameBytes(last, table.inputs[0]!)) changes.push(table.frame);
    last = table.inputs[0]!;
  });
  expect(new Set(changes.map((frame) => frame % 4))).toEqual(new Set([0]));
  expect(changes.length).toBeLessThan(table.frame / 4 / 1.5);
});

test.each([1, 2, 3])('four normal bots contest a hunt, and use every power-up (seed %i)', (seed) => {
  const round = playBots({ seed }, ['normal', 'normal', 'normal', 'normal'], 180);
  expect(round.hits / 3).toBeGreaterThanOrEqual(45);
  expect(new Set(round.uses).size).toBe(POWER_UPS.length);
});

test('two bots that lean on each other come apart, and get on with the hunt', () => {
  const table = new Table({ props: 0 }, ['normal', 'normal']);
  table.game.place(0, [0, MARBLE_RADIUS, 4.9], [0, 0, 0]);
  table.game.place(1, [0, MARBLE_RADIUS, 4.1], [0, 0, 0]);
  let framesTouching = 0;
  table.play(2, () => {
    const [a, b] = [table.marble(0).position, table.marble(1).position];
    if (Math.hypot(a[0] - b[0], a[2] - b[2]) < 0.9) framesTouching++;
  });
  expect(framesTouching).toBeLessThan(30);
  expect(new Set(table.eventsOf(EventKind.gem).map((event) => event.subject))).toEqual(new Set([0, 1]));
});
