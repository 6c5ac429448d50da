import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../netcode/core/random';
import { EventKind } from '../../events';
import { NEUTRAL_INPUT } from '../../input';
import { arenasFor } from '../../setup';
import { newcomer } from '../../testing/newcomer';
import { againstEasyBots } from '../../testing/newcomer-figures';
import {
  bot,
  crowdOf16,
  type Entrant,
  measureMedals,
  race,
  raceTable,
  seedsUpTo,
  soloRuns,
} from '../../testing/race-figures';
import { MARBLE_RADIUS } from '../../tuning';
import type { Vec3 } from '../../view';
import { arenaFor, loadCourses } from '../index';
import { COURSE_TITLES, MEDALS } from './titles';

await loadCourses();

const distance = (a: Vec3, b: Vec3) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

/** Goes back to each gate as soon as it has passed it, and so leaves every one from a standstill. */
const fromEveryGate: Entrant = (seat, seed) => {
  const driver = bot('normal', 'stick', 'safe')(seat, seed);
  let gates = 0;
  return (game, frame) => {
    const { splits, hasFinished } = game.state.seats[seat].run;
    if (splits.length === gates || hasFinished) return driver(game, frame);
    gates = splits.length;
    return { ...NEUTRAL_INPUT, back: true };
  };
};

describe.each(arenasFor('race'))('the %s course', (id) => {
  test('has the medals that bots set on it today, and takes from 45 to 90 s', () => {
    const measured = measureMedals(id);
    for (const medal of MEDALS) {
      const drift = Math.abs(measured[medal] - COURSE_TITLES[id].medals[medal]) / measured[medal];
      expect(drift, `${medal} is now ${measured[medal]} s: see docs/courses.md`).toBeLessThan(0.04);
    }
    const { gold, silver, bronze } = COURSE_TITLES[id].medals;
    expect(gold).toBeGreaterThanOrEqual(45);
    expect(silver).toBeGreaterThan(1.15 * gold);
    expect(bronze).toBeGreaterThan(1.15 * silver);
    expect(bronze).toBeLessThanOrEqual(90);
  });

  test('is finished by all of sixteen bots, though half have keys and all are kicked about', () => {
    const random = seededRandom(1);
    const entrants = [...crowdOf16('stick').slice(0, 8), ...crowdOf16('keys').slice(8)];
    let uses = 0;
    const results = race(id, entrants, 1, (table) => {
      if (table.frame % 60 !== 0 || table.frame > 50 * 120) return;
      const { velocity } = table.game.state.seats[Math.floor(16 * random())].body;
      velocity.set(24 * (random() - 0.5), 9 * random(), 24 * (random() - 0.5));
      uses = table.eventsOf(EventKind.usePowerUp).length;
    });
    expect(results.filter(({ seconds }) => seconds === Infinity)).toEqual([]);
    expect(uses).toBeGreaterThan(0);
  });

  test('lets a marble stand on every start and at every gate, whatever the hazards do', () => {
    const { starts, course } = arenaFor(id, 'race');
    const table = raceTable(id, 16, 1);
    table.play(0.3);
    for (let seat = 0; seat < 16; seat++)
      expect(Math.min(...starts.map(({ position }) => distance(position, table.marble(seat).position)))).toBeLessThan(
        0.05,
      );
    // The set-up's end puts everybody on the podium, where nobody is sent back for being at the wrong gate.
    table.setUp({ endFrame: 0 });
    const spots = course!.gates.map(({ position: [x, y, z] }): Vec3 => [x, y + MARBLE_RADIUS, z]);
    spots.forEach((spot, seat) => table.game.place(seat, spot, [0, 0, 0]));
    table.play(6);
    spots.forEach((spot, seat) => expect(distance(spot, table.marble(seat).position)).toBeLessThan(0.05));
  });

  test('needs no run-up from any gate', () => {
    expect(race(id, [fromEveryGate], 1)[0].seconds).toBeLessThan(COURSE_TITLES[id].medals.bronze + 10);
  });
});

test('the model newcomer finishes the first course at the first try, with no fall', () => {
  for (const { seconds, falls } of soloRuns(arenasFor('race')[0], newcomer, 4)) {
    expect(seconds).toBeLessThan(90);
    expect(falls).toBe(0);
  }
});

test.each(['hunt', 'sumo', 'ball', 'race'] as const)(
  'the model newcomer has a chance against easy bots in %s',
  (mode) => {
    const rounds = seedsUpTo(8).map((seed) => () => againstEasyBots(mode, 'meadow', seed));
    expect(rounds.some((play) => play().wins)).toBe(true);
  },
);
