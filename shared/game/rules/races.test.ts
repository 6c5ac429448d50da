import { expect, test } from 'vitest';
import { EventKind } from '../events';
import { MATCH_BALL_ID } from '../marble-game';
import { LAYOUTS, Table } from '../testing/table';
import { seatOf } from './pieces';

const STILL = [0, 0, 0];
const HEATS = 200;

/** Seats 0 and 1 stand on either side of something, at these distances, on another frame in each heat. */
function winsOfSeat0(setup, placeOf, distances, winnerOf) {
  let wins = 0;
  for (let heat = 0; heat < HEATS; heat++) {
    const table = new Table({ props: 0, ...setup }, 2);
    table.frame = heat;
    table.play(1 / 120);
    const [x, y, z] = placeOf(table);
    // Along an axis on which the place is at zero, so that equal distances are equal to the last bit.
    const at = (offset) => (x === 0 ? [offset, y, z] : [x, y, z + offset]);
    distances.forEach((distance, seat) => table.game.place(seat, at(seat === 0 ? distance : -distance), STILL));
    table.play(1 / 120);
    wins += { 0: 1, 1: 0 }[winnerOf(table)];
  }
  return wins;
}

const isOnAnAxis = ({ position }) => position[0] === 0 || position[2] === 0;
const firstOf = (kind, object) => (table) => table.eventsOf(kind).find((event) => event.object === object)?.subject;
const withPad = LAYOUTS.find((layout) => new Table(layout).view.pads.some(isOnAnAxis));
const pad = new Table(withPad).view.pads.find(isOnAnAxis);
const PRIZES = [
  ['gem', {}, (table) => table.view.gems[0].position, firstOf(EventKind.gem, 0)],
  ['power-up', withPad, () => pad.position, firstOf(EventKind.pickUp, pad.id)],
];

test.each(PRIZES)(
  'a %s that two reach on one frame goes to the nearer, whatever their seats',
  (_, setup, placeOf, winnerOf) => {
    expect(winsOfSeat0(setup, placeOf, [0.625, 0.5], winnerOf)).toBe(0);
    expect(winsOfSeat0(setup, placeOf, [0.5, 0.625], winnerOf)).toBe(HEATS);
  },
);

// 21 is three standard deviations.
test.each(PRIZES)('a dead heat for a %s favours no seat', (_, setup, placeOf, winnerOf) => {
  expect(Math.abs(winsOfSeat0(setup, placeOf, [0.5, 0.5], winnerOf) - HEATS / 2)).toBeLessThan(21);
});

test('nor does the credit for a ball that two touch on one frame', () => {
  const ballOf = (table) => table.view.balls.find(({ id }) => id === MATCH_BALL_ID).position;
  const toucherOf = ({ game }) => seatOf(game.state.matchBall.lastTouch);
  expect(Math.abs(winsOfSeat0({ mode: 'ball' }, ballOf, [1.25, 1.25], toucherOf) - HEATS / 2)).toBeLessThan(21);
});
