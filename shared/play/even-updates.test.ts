import { expect, test } from 'vitest';
import { evenUpdates } from './even-updates';

test('updates that a coarse timer skipped are made up, but not those lost to jitter or a stall', () => {
  const updates: number[] = [];
  [0, 4, 12, 28, 128, 132].forEach(evenUpdates((nowMs) => updates.push(nowMs)));
  expect(updates).toEqual([0, 4, 12, 16, 20, 24, 28, 128, 132]);
});
