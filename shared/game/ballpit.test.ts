import { expect, test } from 'vitest';
import { EventKind } from './events';
import { mixPits, offsetPit, pitBalls } from './pit-view';
import { isLooseBall } from './rules/ball-ids';
import { ARENA_MODES } from './setup';
import { Table } from './testing/table';

const awake = ({ game }: Table) => game.state.spheres.filter(({ resting }) => !resting);

test.each(ARENA_MODES)(
  'in %s, a thousand balls rest where they were put, and again once they are left alone',
  (mode) => {
    const table = new Table({ arena: 'ballpit', mode, warmUp: true }, 2);
    const before = pitBalls(table.view.pit);
    const moved = (metres: number) =>
      pitBalls(table.view.pit).filter(({ position }, i) =>
        position.some((value, axis) => Math.abs(value - before[i].position[axis]) > metres),
      );
    table.play(0.25);
    expect(before).toHaveLength(1000);
    expect([awake(table).length, moved(0.02).length]).toEqual([0, 0]);

    table.hold(0, { moveX: 0.8, moveZ: 0.6 });
    table.play(2);
    expect(moved(0.3).length).toBeGreaterThan(10);
    table.hold(0, {});
    table.play(5);
    expect(awake(table)).toEqual([]);
  },
);

test('a marble ploughs on through the balls, throws them up, and they make no events of their own', () => {
  const table = new Table({ arena: 'ballpit', mode: 'ball' });
  table.game.place(0, [-13, 0.4, 5.5], [8, 0, 0]);
  table.hold(0, { moveX: 1 });
  let highest = 0;
  table.play(2, () => {
    for (const { position } of awake(table).slice(1)) highest = Math.max(highest, position.y);
  });
  expect(table.marble().position[0]).toBeGreaterThan(0);
  expect(highest).toBeGreaterThan(0.8);
  expect(table.eventsOf(EventKind.plough).length).toBeGreaterThan(20);
  expect(table.events.filter(({ subject }) => isLooseBall(subject))).toEqual([]);
});

test('a shove passes through the balls to a rival', () => {
  const table = new Table({ arena: 'ballpit', mode: 'ball' }, 2);
  table.game.place(0, table.view.pads.find(({ powerUp }) => powerUp === 'shove')!.position, [0, 0, 0]);
  table.play(0.1);
  table.game.place(0, [-3, 0.4, 8], [0, 0, 0]);
  table.game.place(1, [3, 0.4, 8], [0, 0, 0]);
  table.hold(0, { use: true, aimX: 1 });
  table.play(0.3);
  expect(table.eventsOf(EventKind.shove)).toMatchObject([{ subject: 0, object: 1 }]);
});

test('in sumo, a marble that lands in the pit has fallen, and a ball stays there', () => {
  const table = new Table({ arena: 'ballpit', mode: 'sumo', props: 1 });
  const [{ id }] = pitBalls(table.view.pit);
  table.game.place(0, [11, 1, 0], [0, 0, 0]);
  table.game.place(id, [-11, 1, 0], [0, 0, 0]);
  table.play(3);
  expect(table.eventsOf(EventKind.fall)).toHaveLength(1);
  expect(table.marble().position[1]).toBeGreaterThan(0);
  expect(table.game.pose(id)!.position.y).toBeLessThan(-2);
});

test("a pit's views are blended and eased ball by ball, but never across a teleport", () => {
  const pit = (...rows: number[][]) => ({ radius: 0.3, rows: Float32Array.from(rows.flat()) });
  const [older, newer] = [pit([0, 0, 0, 1, 16], [0, 0, 0, 1, 500]), pit([4, 8, 12, 1, 16], [9, 9, 9, 2, 500])];
  const mixed = mixPits(older, newer, 0.25);
  expect(mixed).toEqual(pit([1, 2, 3, 1, 16], [9, 9, 9, 2, 500]));
  expect(mixPits(undefined, newer, 0.25)).toEqual(newer);
  offsetPit(mixed, (id) => (id === 500 ? [1, 0, -1] : undefined));
  expect(mixed).toEqual(pit([1, 2, 3, 1, 16], [10, 9, 8, 2, 500]));
});
