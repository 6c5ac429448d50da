import { expect, test } from 'vitest';
import { evenUpdates } from './even-updates';

test('updates that a coarse timer skipped are made up, but not those lost to jitter or a stall', () => {
  const updates: number[] = [];
  const update = evenUpdates((nowMs) => updates.push(nowMs));
  for (const nowMs of [0, 4, 12, 28, 128, 132]) update(nowMs, 'rollback');
  expect(updates).toEqual([0, 4, 12, 16, 20, 24, 28, 128, 132]);
});
