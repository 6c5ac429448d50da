import { describe, expect, test } from 'vitest';
import { NO_BYTES } from '../../netcode/core/bytes';
import { EventKind } from '../events';
import { readResults } from '../results';
import { VACANT_SEAT } from '../setup';
import { boxCourse } from '../testing/box-course';
import { bytesOf, Table } from '../testing/table';
import { MARBLE_RADIUS, MAX_SPEED } from '../tuning';

const FLOOR = MARBLE_RADIUS;
const STILL = [0, 0, 0];
const straight = boxCourse();

function race(players = 1, setup = {}, course = straight) {
  const table = new Table({ mode: 'race', ...setup }, players, () => course);
  table.play(1 / 120);
  return table;
}

const racer = (table, seat = 0) => table.view.racers.find((each) => each.seat === seat);
const results = ({ game }) => readResults((record) => bytesOf(game, record));

/** Takes the seats through a gate of the straight, on the next frame. */
function pass(table, gate, seats = [0]) {
  for (const seat of seats) table.game.place(seat, [20 * (gate + 1) - 0.01, FLOOR, seat - 2], [5, 0, 0]);
  table.play(1 / 120);
}

function finish(table, seats = [0]) {
  for (let gate = 0; gate < 3; gate++) pass(table, gate, seats);
}

describe('gates', () => {
  test('count in order, each with the frames from the start', () => {
    const table = race(1, { startFrame: 60 });
    table.hold(0, { moveX: 1 });
    const crossings = [];
    table.play(8, () => {
      if (table.marble().position[0] >= 20 * (crossings.length + 1) && crossings.length < 3)
        crossings.push(table.frame - 60);
    });
    expect(racer(table)).toMatchObject({ splits: crossings, hasFinished: true, progress: 1, place: 1 });
    const events = table.events.filter(({ kind }) => kind >= EventKind.checkpoint);
    expect(events.map(({ kind, object, value }) => [kind, object, value])).toEqual([
      [EventKind.checkpoint, 0, crossings[0]],
      [EventKind.checkpoint, 1, crossings[1]],
      [EventKind.finish, 2, crossings[2]],
    ]);
    expect(events.filter((event) => !table.game.isValidEvent(event))).toEqual([]);
  });

  test.each([
    ['at the speed limit', [19.9, 2, 0], [MAX_SPEED, 0, 0], 1],
    ['at a crawl', [19.999, FLOOR, 0], [0.3, 0, 0], 1],
    ['slantwise, leaving the opening within the frame', [19.99, 2, 3.95], [15, 0, 25], 1],
    ['slantwise, entering the opening too late', [19.99, 2, 4.05], [15, 0, -25], 0],
    ['beside it', [19.9, FLOOR, 4.2], [10, 0, 0], 0],
    ['over it', [19.9, 4.2, 0], [20, 0, 0], 0],
    ['under it', [19.9, -3, 0], [20, 0, 0], 0],
    ['backwards', [20.1, FLOOR, 0], [-10, 0, 0], 0],
    ['out of turn', [39.9, FLOOR, 0], [10, 0, 0], 0],
  ])('a marble that goes %s', (_how, position, velocity, passed) => {
    const table = race();
    table.game.place(0, position, velocity);
    table.play(0.05);
    expect(racer(table).splits).toHaveLength(passed);
  });

  test('a refused claim is made again, even after the end, with the time of the crossing', () => {
    const table = race(2, { endFrame: 10 });
    const refuse = () =>
      table.game.step({ frame: ++table.frame, input: () => NO_BYTES, moved() {}, affect() {}, claim() {}, emit() {} });
    for (let gate = 0; gate < 3; gate++) {
      table.game.place(0, [20 * (gate + 1) - 0.01, FLOOR, 0], [5, 0, 0]);
      refuse();
    }
    while (table.frame < 20) refuse();
    expect(racer(table).splits).toEqual([]);
    table.play(0.1);
    expect(racer(table)).toMatchObject({ splits: [2, 3, 4], hasFinished: true });
  });

  test('none counts from the end on, which may be brought forward', () => {
    const table = race(2);
    pass(table, 0, [0, 1]);
    table.setUp({ endFrame: table.frame + 2 });
    pass(table, 1, [1]);
    pass(table, 1, [0]);
    expect(table.view.racers.map(({ splits, place }) => [splits.length, place])).toEqual([
      [1, 2],
      [2, 1],
    ]);
  });
});

describe('places', () => {
  test('follow the way along the course, and then the times, as the records alone say', () => {
    const table = race(4);
    [3, 12, 7, 1].forEach((x, seat) => table.game.place(seat, [x, FLOOR, seat], STILL));
    table.play(0.1);
    expect(table.view.racers.map(({ place }) => place)).toEqual([3, 1, 2, 4]);
    expect(racer(table, 1).progress).toBeCloseTo(12 / 60, 3);
    expect(table.points).toEqual([0, 0, 0, 0]);

    finish(table, [3, 0]);
    finish(table, [2]);
    expect(table.view.racers.map(({ place }) => place)).toEqual([1, 4, 3, 1]);
    expect(table.points).toEqual([4, 0, 2, 4]);
    expect(table.view.racers).toMatchObject(results(table).racers);
    expect(results(table).scores).toMatchObject(table.view.scores);
  });

  test('a new round, and a newcomer in a seat, start from nothing', () => {
    const table = race(2);
    finish(table, [0, 1]);
    table.seat(1, { occupant: 9, team: 0 });
    expect(results(table).racers.map(({ hasFinished }) => hasFinished)).toEqual([true, false]);
    table.play(0.1);
    expect(table.marble(1).position[0]).toBeLessThanOrEqual(0);
    table.setUp({ round: 2 });
    expect(table.view.racers).toMatchObject(Array(2).fill({ splits: [], progress: 0, place: 1 }));
  });

  test('results read the other modes too, and take a damaged record as blank', () => {
    const table = new Table({ mode: 'hunt' }, 2);
    table.game.place(1, table.view.gems[0].position, STILL);
    table.play(0.1);
    expect(results(table).scores.map(({ points }) => points)).toEqual([0, 5]);
    const { id } = table.game.state.seats[1].score;
    const damaged = readResults((record) => bytesOf(table.game, record).slice(0, record === id ? 2 : undefined));
    expect(damaged.scores[1].points).toBe(0);
    table.setUp({ round: 2, mode: 'ball' });
    table.game.place(table.game.state.matchBall.id, table.game.state.arena.goals[0].position, STILL);
    table.play(0.5);
    expect(results(table).teamScores).toEqual([0, 1]);
    expect(readResults(() => undefined)).toBeUndefined();
  });
});

describe('the grid', () => {
  const slotsOf = (table) =>
    table.view.marbles.map(({ position }) =>
      straight.starts.findIndex((start) => start.position[0] === position[0] && start.position[2] === position[2]),
    );

  test('gives each seat the front about as often, and a lone marble always', () => {
    const table = race(4, { startFrame: 1e6 });
    const lone = race(0, { startFrame: 1e6 });
    lone.seat(11, { occupant: 1, team: 0 });
    const poles = [0, 0, 0, 0];
    for (let seed = 0; seed < 400; seed++) {
      for (const each of [table, lone]) each.setUp({ round: seed + 2, seed });
      expect(slotsOf(table).sort()).toEqual([0, 1, 2, 3]);
      expect(slotsOf(lone)).toEqual([0]);
      poles[slotsOf(table).indexOf(0)]++;
    }
    expect(Math.min(...poles)).toBeGreaterThan(70);
  });

  test('makes room for those who join in the countdown, and closes up when they leave', () => {
    const table = race(1, { startFrame: 1e6 });
    for (let seat = 1; seat < 16; seat++) {
      table.seat(seat, { occupant: seat + 1, team: 0 });
      table.play(0.2);
      expect(new Set(slotsOf(table)).size).toBe(seat + 1);
    }
    for (let seat = 1; seat < 16; seat++) table.seat(seat, VACANT_SEAT);
    table.play(0.02);
    expect(slotsOf(table)).toEqual([0]);
  });
});

describe('coming back', () => {
  test('sixteen who fall return to their last gate, and none is hit or thrown', () => {
    const table = race(16);
    for (let seat = 0; seat < 16; seat++) {
      table.game.place(seat, [19.99, FLOOR + (seat >> 2), (seat % 4) - 2], [5, 0, 0]);
    }
    table.play(1 / 120);
    for (let seat = 0; seat < 16; seat++) table.game.place(seat, [30 + 2 * seat, -7, 20], STILL);
    table.play(3);
    for (const { position } of table.view.marbles) expect([position[0], position[2]]).toEqual([20, 0]);
    expect(table.eventsOf(EventKind.hit)).toEqual([]);

    table.hold(3, { moveX: 1 });
    table.play(0.6);
    expect(table.view.marbles.filter(({ phantom }) => !phantom).map(({ seat }) => seat)).toEqual([3]);
  });

  test('the button acts once for each press', () => {
    const table = race();
    pass(table, 0);
    table.hold(0, { moveX: 1 });
    table.play(1);
    table.hold(0, { moveX: 1, back: true });
    table.play(1 / 120);
    expect(table.marble().position[0]).toBeCloseTo(20, 1);
    table.play(1);
    expect(table.marble().position[0]).toBeGreaterThan(23);
    expect(table.eventsOf(EventKind.respawn)).toHaveLength(1);
    expect(table.game.isValidInput(table.inputs[0])).toBe(true);
  });

  test('one who goes round a gate is told, and may turn back for it', () => {
    const table = race();
    table.game.place(0, [19, FLOOR, 5], [8, 0, 0]);
    table.play(1.5);
    expect(racer(table)).toMatchObject({ hasMissedGate: true, splits: [] });
    table.game.place(0, [table.marble().position[0], FLOOR, 0], STILL);
    table.hold(0, { moveX: -0.5 });
    while (table.marble().position[0] > 18) table.play(0.1, () => expect(racer(table).isGoingWrongWay).toBe(false));
    table.hold(0, { moveX: 1 });
    table.play(1.5);
    expect(racer(table)).toMatchObject({ hasMissedGate: false, splits: [expect.any(Number)] });
  });

  test('one who goes on regardless is sent back, and never finishes', () => {
    const table = race(1, {}, boxCourse(4));
    table.game.place(0, [22, FLOOR, 0], STILL);
    table.hold(0, { moveX: 1 });
    while (table.eventsOf(EventKind.respawn).length === 0 && table.frame < 1200) table.play(1 / 120);
    expect(table.marble().position[0]).toBeLessThan(1);
    expect(racer(table).splits).toEqual([]);
  });
});

describe('on two storeys, with the lower running back under the upper', () => {
  const [floor] = straight.solids;
  const lower = straight.course.path.map(([x]) => [70 - x, -5, 0]);
  const gates = [straight.course.gates[0], { ...straight.course.gates[0], position: lower[30], facing: [-1, 0] }];
  gates[1].pathIndex = 66;
  const storeys = (fastLines = []) => ({
    ...straight,
    solids: [floor, { ...floor, position: [35, -6, 0] }],
    course: { gates, path: [...straight.course.path, ...lower], fastLines },
  });

  function roll(position, moveX, course = storeys()) {
    const table = race(1, {}, course);
    pass(table, 0);
    table.game.place(0, position, [8 * moveX, 0, 0]);
    table.hold(0, { moveX });
    table.play(1.2);
    return table;
  }

  test.each([
    [FLOOR, 1, false],
    [FLOOR, -1, true],
    [FLOOR - 5, -1, false],
    [FLOOR - 5, 1, true],
  ])('at height %d, rolling %d along x is the wrong way: %s', (y, moveX, isWrong) => {
    expect(racer(roll([45, y, 0], moveX)).isGoingWrongWay).toBe(isWrong);
  });

  test('a fast line beside the path has its own direction', () => {
    const points = [60, 50, 40, 30].map((x) => [x, 0, 4]);
    const course = storeys([{ from: 30, to: 56, points }]);
    expect(racer(roll([55, FLOOR, 3.5], -1)).isGoingWrongWay).toBe(true);
    expect(racer(roll([55, FLOOR, 3.5], -1, course)).isGoingWrongWay).toBe(false);
    expect(racer(roll([35, FLOOR, 3.5], 1, course)).isGoingWrongWay).toBe(true);
  });

  test('one who lands on a later part is sent back, even lying still', () => {
    const table = race(1, {}, storeys());
    table.game.place(0, [10, FLOOR - 5, 0], STILL);
    table.play(2);
    expect(table.marble().position[1]).toBeCloseTo(FLOOR, 1);
  });
});

test('one who has finished does not block, shove or take a pad from those who race', () => {
  const pads = [
    { position: [5, 0.5, 6], powerUp: 'shove' },
    { position: [10, 0.5, -6], powerUp: 'mega' },
  ];
  const table = race(2, {}, { ...straight, pads });
  table.game.place(0, pads[0].position, STILL);
  table.play(0.05);
  finish(table);
  table.game.place(0, pads[1].position, STILL);
  table.game.place(1, [10, FLOOR, -2], STILL);
  table.hold(0, { use: true, aimZ: 1, moveZ: 1 });
  table.play(1);
  expect(table.marble(0)).toMatchObject({ held: 'shove' });
  expect(table.marble(0).position[2]).toBeGreaterThan(-1);
  expect(table.marble(1).position[2]).toBe(-2);
});

test('a full push keeps the speed of a boost alike in every direction', () => {
  const speeds = Array.from({ length: 12 }, (_, i) => {
    const [moveX, moveZ] = [Math.cos(i / 50), Math.sin(i / 50)];
    const table = race();
    table.game.place(0, [0, FLOOR, -4], [18 * moveX, 0, 18 * moveZ]);
    table.hold(0, { moveX, moveZ });
    table.play(1);
    return Math.hypot(...table.marble().velocity);
  });
  expect(Math.min(...speeds)).toBeGreaterThan(17.9);
});

test('a warm-up goes round and round, timing each lap from when it sets off', () => {
  const table = race(1, { warmUp: true });
  table.play(2);
  table.hold(0, { moveX: 1 });
  table.play(16);
  const times = table.eventsOf(EventKind.finish).map(({ value }) => value / 120);
  expect(times).toEqual([expect.closeTo(5.8, 0), expect.closeTo(times[0], 1)]);
});

test('outside a race a marble and a score take no more bytes than they did', () => {
  const table = new Table();
  table.game.place(0, table.view.gems[0].position, STILL);
  table.hold(0, { back: true });
  table.play(0.1);
  expect([0, table.game.state.seats[0].score.id].map((entity) => bytesOf(table.game, entity).length)).toEqual([53, 4]);
});
