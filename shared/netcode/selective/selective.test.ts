// A game that is not the marbles opts in: beads on a wire, which push each other, and a fan that blows them all.
import { expect, test } from 'vitest';
import { checkGame, propId, sharedRecordId, syncTest } from '../index';
import { tinyGame } from '../testing/tiny-match';

const FAN = sharedRecordId(0);
const BODIES = [0, 1, ...Array.from({ length: 60 }, (_, i) => propId(i))];
const REACH = 10;

function beads({ radius = REACH / 2, isReadByBodies = (record) => record === FAN, onBegin = () => {} } = {}) {
  const start = (body, i) => [body, [i < 2 ? 30 + 600 * i : 40 * (i - 2) + 50, 0]];
  const rules = (state, step) => {
    const begin = (body) => {
      onBegin();
      const bead = state[body];
      if (body < 2) bead[1] = ((step.input(body)[0] ?? 0) & 3) - 1;
      bead[0] += bead[1] + (step.frame === state[FAN][0] + 2 ? 3 : 0);
      step.moved(body);
      return { x: bead[0], y: 0, z: 0, radius };
    };
    const bodies = step.scope?.select(BODIES, begin) ?? BODIES.filter(begin);
    for (const a of bodies) {
      for (const b of bodies) {
        if (a >= b || Math.abs(state[a][0] - state[b][0]) > REACH) continue;
        state[b][1] = Math.sign(state[b][0] - state[a][0]);
        step.emit({ kind: 0, subject: b, object: a, value: 0 });
      }
    }
    if (step.input(0)[0] & 4) step.claim(0, [FAN], undefined, () => (state[FAN][0] = step.frame));
  };
  return tinyGame({ ...Object.fromEntries(BODIES.map(start)), [FAN]: [0] }, rules, () => ({
    locality: { isReadByBodies },
  }));
}

const input = (seat, frame) =>
  seat < 2 ? Uint8Array.of((frame % 50 < 35 ? 3 : 0) + (frame % 97 === 0 ? 4 : 0)) : undefined;

test('it passes syncTest, and keeps every rule of checkGame with fewer steps of bodies', () => {
  syncTest({ game: beads(), input, frames: 300 });
  const begun = (isSelective) => {
    let count = 0;
    const createGame = () => ({
      ...beads({ onBegin: () => count++ }),
      ...(isSelective ? {} : { locality: undefined }),
    });
    const twitchy = (seat, frame) => Uint8Array.of(frame % 97 === 0 ? 4 : (frame >> 2) % 4);
    const options = { models: ['affection', 'rollback'], links: ['internet'], players: 2, seconds: 2 };
    expect(checkGame({ createGame, input: twitchy }, options).broken).toEqual([]);
    return count;
  };
  expect(begun(true)).toBeLessThan(begun(false));
});

test.each([
  ['places that are too small', { radius: 1 }],
  ['a record that bodies read, and that it does not name', { isReadByBodies: () => false }],
])('syncTest fails a game with %s', (_, mistake) => {
  expect(() => syncTest({ game: beads(mistake), input, frames: 1500 })).toThrow(
    /when frame \d+ is resimulated selectively/,
  );
});
