import { expect, test } from 'vitest';
import { MAX_SEATS } from '../../../shared/netcode/core/entities';
import { hasFreeSeat } from './seats';

test('seats are full only when people hold them all', () => {
  const allButOne = Array.from({ length: MAX_SEATS - 1 }, (_, seat) => ({ seat, bot: false }));
  const seat = MAX_SEATS - 1;
  expect(hasFreeSeat([...allButOne, { seat, bot: false }])).toBe(false);
  expect(hasFreeSeat([...allButOne, { seat, bot: true }])).toBe(true);
  expect(hasFreeSeat([...allButOne, { seat: undefined, bot: false }])).toBe(true);
});
