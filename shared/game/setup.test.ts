import { expect, test } from 'vitest';
import { ByteReader } from '../netcode/core/bytes';
import { arenaFor, isLoaded, registerArena } from './arenas';
import { encodeSetup, readSetup, type Setup } from './setup';

const HASH = `00${'f1e2'.repeat(15)}0a`;
const setup: Setup = { round: 1, mode: 'sumo', arena: 'crater', warmUp: false, startFrame: 2, endFrame: 3, seed: 4 };

test('a built-in arena is one byte of a set-up, and a player’s adds its hash', () => {
  expect([...encodeSetup(setup)]).toEqual([1, 0, 1, 1, 0, 2, 0, 0, 0, 3, 0, 0, 0, 4, 0, 0, 0, 255, 255]);
  const own = { ...setup, arena: HASH, props: 5 };
  expect(readSetup(new ByteReader(encodeSetup(own)))).toEqual(own);
});

test('a player’s arena is built once, and forgotten when the last holder lets go', () => {
  const [first, second] = [1, 2].map(() => registerArena(HASH, (mode) => ({ ...arenaFor('meadow', mode) })));
  const layout = arenaFor(HASH, 'hunt');
  first();
  first();
  expect(arenaFor(HASH, 'hunt')).toBe(layout);
  second();
  expect(isLoaded(HASH, 'hunt')).toBe(false);
  expect(() => arenaFor(HASH, 'hunt')).toThrow(/not registered/);
});
