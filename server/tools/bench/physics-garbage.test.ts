import { expect, test } from 'vitest';
import { bytesAllocatedBy } from './physics-garbage';

test('what is collected during the work is counted too', () => {
  const kept = [];
  const bytes = bytesAllocatedBy(() => {
    // 8 kB each, and far more in all than the young generation holds.
    for (let i = 0; i < 10_000; i++) kept[0] = new Array(1000);
  });
  expect(bytes / 80e6).toBeCloseTo(1, 1);
});
