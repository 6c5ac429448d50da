// Races over a network. The first half shows that the finish holds, and the second that its judge can say otherwise.
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { loadCourses } from '../game/arenas/index';
import { NEUTRAL_INPUT } from '../game/input';
import { MarbleGame } from '../game/marble-game';
import { arenasFor } from '../game/setup';
import { boxCourse, racingOn } from '../game/testing/box-course';
import { namedLink } from '../netcode/core/link-conditioner';
import { MODELS } from '../netcode/model-names';
import { Match } from './match';
import { simulate } from './simulate';
import { playBothWays } from './testing/both-ways';
import { eventfulRace, playEventfulMatch } from './testing/mishaps';

await loadCourses();

const COURSES = arenasFor('race');
const sprint = boxCourse(1);

/** Two marbles side by side, one near the host and one far, that hold the same key from the countdown on. */
function deadHeat(model, Game = MarbleGame, sabotage = () => {}) {
  const layoutFor = racingOn(sprint);
  const match = new Match({
    model,
    mode: 'race',
    arena: 'meadow',
    seed: 1,
    layoutFor,
    createGame: () => new Game(layoutFor),
  });
  for (const rttMs of [10, 250])
    match.join({ rttMs, jitterMs: 0, loss: 0 }).steer = () => ({ ...NEUTRAL_INPUT, moveX: 1 });
  sabotage(match);
  match.startRound(10, 1.5);
  match.run(4);
  match.settle();
  return match;
}

test.each(MODELS.map((model, i) => [model, COURSES[i % COURSES.length]]))(
  'under %s on harsh, all finish the %s course in the order of their times, and the race then ends',
  (model, arena) => {
    const links = [0, 3].map((player) => namedLink('harsh', player));
    const options = { model, arena, links, level: 'hard', seed: 1, lastMetres: 20, skipsInputLatency: true };
    const { violations, clients } = simulate({ ...options, mode: 'race', seconds: 3600 });
    expect(violations).toEqual([]);
    for (const { place, finishSeconds } of clients) {
      expect(finishSeconds).toBeGreaterThan(1);
      expect(place).toBe(1 + clients.filter((rival) => rival.finishSeconds < finishSeconds).length);
    }
  },
);

test('one who is still on the course when time is up has no time', () => {
  const links = [namedLink('lan', 0)];
  const { clients } = simulate({ mode: 'race', arena: 'meadow', seconds: 2, seed: 1, links, skipsInputLatency: true });
  expect(clients).toMatchObject([{ finishSeconds: null, splitSeconds: [], place: 1 }]);
});

test.each(MODELS)('under %s, a dead heat is one on both screens, whoever is farther from the host', (model) => {
  const match = deadHeat(model);
  expect(match.violations.descriptions).toEqual([]);
  for (const { session } of match.players)
    expect(session.view().racers).toMatchObject(Array(2).fill({ place: 1, hasFinished: true }));
});

test.each([3.2, 3.3, 3.5])('a race has a true finish though the relay begins a new history after %d s', (seconds) => {
  const match = new Match({ mode: 'race', arena: 'meadow', seed: 1, layoutFor: racingOn(boxCourse(2)) });
  for (const player of [0, 1]) match.join(namedLink('internet', player)).steer = () => ({ ...NEUTRAL_INPUT, moveX: 1 });
  match.startRound(60);
  // The first gate is passed after 3.15 s.
  match.run(seconds);
  const overlong = vi.spyOn(match.server.chronicle, 'isOverlong').mockReturnValueOnce(true);
  match.run(3);
  match.settle();
  expect(overlong).toHaveReturnedWith(true);
  expect(match.violations.descriptions).toEqual([]);
  expect(match.players[0].session.view().racers.map(({ hasFinished }) => hasFinished)).toEqual([true, true]);
});

test('the finish holds through loss, outages, drift, joins, leaves and a moving end', () => {
  let finishes = 0;
  const property = fc.property(eventfulRace, (story) => {
    const match = playEventfulMatch(story);
    finishes += match.judge.finishes;
    expect(match.violations.descriptions).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 4, endOnFailure: true });
  expect(finishes).toBeGreaterThan(4);
});

test.each(['affection', 'rollback'])(
  'under %s, a crowd that keeps coming back is resimulated selectively, bit for bit',
  (model) => {
    const course = boxCourse(2);
    // They pass a gate, return to it on top of each other, and roll through those who have finished.
    const steer = (seat, frame) => ({
      ...NEUTRAL_INPUT,
      moveX: 1,
      moveZ: Math.sin(frame / 20 + seat) / 6,
      back: seat < 3 && frame >> 3 === 55 + (seat >> 1),
    });
    const options = { mode: 'race', arena: 'meadow', link: 'internet', players: 4, seed: 1, seconds: 6 };
    const { selective, whole } = playBothWays({ ...options, model, steer, layoutFor: racingOn(course) });
    expect(selective.sums).toEqual(whole.sums);
    expect(selective.bodySteps).toBeLessThan(whole.bodySteps);
    expect(selective.finishes).toBeGreaterThan(2);
  },
);

describe('the judge', () => {
  /** The same on every machine, so that the history is one, and only the judge can object. */
  const withRules = (change) =>
    class extends MarbleGame {
      constructor(layoutFor) {
        super(layoutFor);
        change(this.state);
      }
    };
  const brokenBy = ({ violations }) => Object.keys(violations.counts).filter((name) => violations.counts[name] > 0);

  test.each(MODELS)('under %s, objects to rules that time one seat a frame late', (model) => {
    const Late = withRules(({ seats: [, { run }] }) => {
      run.splits.push = (frames) => Array.prototype.push.call(run.splits, frames + 1);
    });
    expect(brokenBy(deadHeat(model, Late))).toEqual(['wrongFinishes']);
  });

  test('objects to rules that never award a crossing', () => {
    const Silent = class extends MarbleGame {
      step(step) {
        super.step({ ...step, claim: (by, ...rest) => by === 0 && step.claim(by, ...rest) });
      }
    };
    expect(brokenBy(deadHeat('affection', Silent))).toEqual(['wrongFinishes']);
  });

  test('objects to one client that shows a finish which the others do not', () => {
    const match = deadHeat('affection', MarbleGame, ({ players: [, { game }] }) => {
      const { score } = game.state.seats[0];
      const timingOf = score.timingOf.bind(score);
      score.timingOf = (...which) =>
        timingOf(...which).hasFinished ? { splits: [1], hasFinished: true } : timingOf(...which);
    });
    expect(match.violations.descriptions).toEqual([
      expect.stringMatching(/player 1 has seat 0 at its gates after \[1\] frames/),
      expect.stringMatching(/player 1 has seat 1 in place 2, but 0 finished before it/),
    ]);
  });
});
