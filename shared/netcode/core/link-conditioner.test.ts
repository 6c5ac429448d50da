import { expect, test } from 'vitest';
import { Lane, namedLink } from './link-conditioner';
import { seededRandom } from './random';

const COUNT = 40_000;

/** Sends a numbered packet every 10 ms. */
function measure(conditions, seed = 1) {
  let nowMs = 0;
  const lane = new Lane(conditions, seededRandom(seed), () => nowMs);
  const arrivals = [];
  for (; nowMs < COUNT * 10 + 1000; nowMs++) {
    if (nowMs % 10 === 0 && nowMs < COUNT * 10) lane.send([nowMs / 10]);
    for (let packet; (packet = lane.receive());) arrivals.push({ number: packet[0], delayMs: nowMs - packet[0] * 10 });
  }
  return arrivals;
}

test('harsh has the stated delay, loss, bursts, duplicates and reordering', () => {
  const arrivals = measure(namedLink('harsh', 2));
  const numbers = new Set(arrivals.map(({ number }) => number));
  const bursts = [...numbers].filter((number) => !numbers.has(number + 1)).length;
  const delays = arrivals.map(({ delayMs }) => delayMs).sort((a, b) => a - b);

  expect([delays[0], delays[delays.length >> 1], delays.at(-1)]).toEqual([61, expect.closeTo(75.5, -0.3), 90]);
  expect(1 - numbers.size / COUNT).toBeCloseTo(0.1, 1.7);
  expect((COUNT - numbers.size) / bursts).toBeCloseTo(3, 0.5);
  expect(arrivals.length / numbers.size).toBeCloseTo(1.02, 2);
  expect(arrivals.some(({ number }, i) => i > 0 && number < arrivals[i - 1].number)).toBe(true);
});

test('a seed decides everything', () => {
  const link = namedLink('internet', 0);
  const fingerprint = (seed) => JSON.stringify(measure(link, seed));
  expect(fingerprint(1) === fingerprint(1)).toBe(true);
  expect(fingerprint(1) === fingerprint(2)).toBe(false);
});
