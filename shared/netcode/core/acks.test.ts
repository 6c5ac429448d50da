import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasArrived, noteArrival } from './acks';

test('the window remembers exactly the packets that arrived, in any order', () => {
  const sequences = fc.array(fc.integer({ min: 1, max: 100 }), { maxLength: 60 });
  const property = fc.property(sequences, (arrivals) => {
    const acks = { highest: 0, earlier: 0 };
    const taken = new Set([0]);
    for (const sequence of arrivals) {
      const isNew = !taken.has(sequence) && sequence >= Math.max(...taken) - 32;
      expect(noteArrival(acks, sequence)).toBe(isNew);
      if (isNew) taken.add(sequence);
    }
    for (let sequence = acks.highest - 32; sequence <= 101; sequence++)
      expect(hasArrived(acks, sequence)).toBe(taken.has(sequence));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
