import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Member } from '../messages';
import { placingsOf, type Performance } from '../placings';
import { profileOf } from '../testing/virtual-room';
import { Cup } from './cup';
import { DEFAULT_CUP } from './plan';
import { awardsFor } from './points';

const memberOf = (id: number): Member => ({
  id,
  ...profileOf('ABCDEFGHIJKLMNOP'[id]),
  seat: id,
  bot: false,
  connected: true,
});

const placed = (all: Partial<Performance>[], teamScores?: number[]) =>
  placingsOf(
    all.map((each, id) => ({ member: memberOf(id), team: id % 2 ? 1 : 0, points: 0, tookPart: true, ...each })),
    teamScores,
  );
const hunt = (...scores: number[]) => placed(scores.map((points) => ({ points })));
const inOrder = (placings: ReturnType<typeof placed>) => awardsFor(placings).sort((a, b) => a.memberId - b.memberId);
const pointsFor = (placings: ReturnType<typeof placed>) => inOrder(placings).map(({ points }) => points);

test('places give points, and a tie shares those of the places that it covers', () => {
  expect(pointsFor(hunt(3, 90, 7, 0))).toEqual([10, 15, 12, 8]);
  expect(pointsFor(hunt(5, 5, 1, 0, 0))).toEqual([14, 14, 10, 8, 8]);
});

test('a team shares its places, whoever scored, and a draw is nobody’s win', () => {
  const match = [{ points: 0 }, { points: 4 }, { points: 0 }, { points: 0 }];
  expect(pointsFor(placed(match, [5, 4]))).toEqual([14, 9, 14, 9]);
  expect(inOrder(placed(match, [5, 4])).map(({ isWin }) => isWin)).toEqual([true, false, true, false]);
  expect(awardsFor(placed(match, [4, 4]))).toMatchObject(Array(4).fill({ points: 12, isWin: false }));
});

test('whoever did not finish gets half, and whoever took no part gets nothing and takes no place', () => {
  const racers = [
    { race: { checkpoints: 2 } },
    { race: { frames: 7001, checkpoints: 4 } },
    { race: { frames: 7000, checkpoints: 4 } },
    { race: { checkpoints: 4 } },
    { race: { checkpoints: 0 }, tookPart: false },
  ];
  expect(pointsFor(placed(racers))).toEqual([4, 12, 15, 5]);
  expect(awardsFor(placed(racers.slice(3)))).toEqual([{ memberId: 0, points: 7, isWin: false }]);
  expect(pointsFor(placed([{ tookPart: false }, {}, {}], [1, 0]))).toEqual([12, 15]);
});

test('a better score never earns fewer points, and everybody who plays earns some', () => {
  const property = fc.property(fc.array(fc.nat(5), { minLength: 1, maxLength: 16 }), (scores) => {
    const points = pointsFor(hunt(...scores));
    expect(Math.min(...points)).toBeGreaterThan(0);
    const isUnfair = (i: number) => scores.some((score, j) => scores[i] >= score && points[i] < points[j]);
    expect([...scores.keys()].filter(isUnfair)).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});

function after(...rounds: number[][]) {
  const cup = new Cup(DEFAULT_CUP);
  cup.follow([...rounds[0].keys()].map(memberOf), () => false);
  for (const scores of rounds) cup.count(hunt(...scores));
  const { standings, tieBreak } = cup.state();
  return [standings.slice(0, 2).map(({ place, member, points }) => `${place} ${member.name} ${points}`), tieBreak];
}

test('a tie for the cup goes to most wins, then to the better later round, and is otherwise shared', () => {
  expect(after([2, 1], [2, 1])).toEqual([['1 A 30', '2 B 24'], undefined]);
  // B has 15 and 7, and A has 10 and then 12.
  expect(after([3, 5, 4, 2, 1, 0], [4, 1, 2, 3, 0, 5])).toEqual([['1 B 22', '2 A 22'], 'wins']);
  expect(after([2, 1], [1, 2], [0, 0])).toEqual([['1 B 41', '2 A 41'], 'later-round']);
  expect(after([1, 1], [0, 0])).toEqual([['1 A 28', '1 B 28'], undefined]);
});
