import { expect, test } from 'vitest';
import { Lane, namedLink } from './link-conditioner';
import { seededRandom } from './random';

const COUNT = 40_000;

/** Sends a numbered packet every 10 ms. */
function measure(conditions, seed = 1, bytes = 1) {
  let nowMs = 0;
  const lane = new Lane(conditions, seededRandom(seed), () => nowMs);
  const arrivals = [];
  for (; nowMs < COUNT * 10 + 1000; nowMs++) {
    if (nowMs % 10 === 0 && nowMs < COUNT * 10) lane.send(Array(bytes).fill(nowMs / 10));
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

const isInOrder = (arrivals) => arrivals.every(({ number }, i) => number === i);

test('tcp loses nothing and keeps the order, and one late packet holds up those behind it', () => {
  const arrivals = measure(namedLink('tcp', 0));
  const leaps = arrivals.filter(({ delayMs }, i) => i > 0 && delayMs > 240 && delayMs > arrivals[i - 1].delayMs - 10);

  expect([arrivals.length, isInOrder(arrivals)]).toEqual([COUNT, true]);
  expect(Math.max(...arrivals.map(({ delayMs }) => delayMs))).toBe(260);
  expect(leaps.length / COUNT).toBeCloseTo(0.02, 2);
  expect(arrivals.filter(({ delayMs }) => delayMs > 60).length / COUNT).toBeCloseTo(1 - 0.98 ** 19, 1);
});

test('thin passes 8 kB/s with headers, and what is more waits a second or is lost', () => {
  const [light, heavy] = [10, 100].map((bytes) => measure(namedLink('thin', 0), 1, bytes));

  expect(light.length / COUNT).toBeCloseTo(0.98, 2);
  expect(Math.max(...light.map(({ delayMs }) => delayMs))).toBeLessThan(70);
  expect((heavy.length * 160) / (COUNT / 100) / 0.98 / 8000).toBeCloseTo(1, 1.7);
  expect(heavy[heavy.length >> 1].delayMs).toBeCloseTo(1035, -2);
});

test('stalls holds everything for 600 ms in every 8 s, at another moment for each player', () => {
  const firstGaps = [0, 1, 2, 3].map((player) => {
    const times = measure(namedLink('stalls', player)).map(({ number, delayMs }) => number * 10 + delayMs);
    const gapEnds = times.filter((ms, i) => i > 0 && ms - times[i - 1] >= 600);
    expect(times.length / COUNT).toBeCloseTo(0.99, 2);
    expect(gapEnds).toEqual(Array.from({ length: 50 }, (_, i) => gapEnds[0] + 8000 * i));
    return gapEnds[0];
  });
  firstGaps.sort((a, b) => a - b);
  expect(Math.min(...firstGaps.slice(1).map((ms, i) => ms - firstGaps[i]))).toBeGreaterThan(600);
});

test('a seed decides everything', () => {
  const link = namedLink('internet', 0);
  const fingerprint = (seed) => JSON.stringify(measure(link, seed));
  expect(fingerprint(1) === fingerprint(1)).toBe(true);
  expect(fingerprint(1) === fingerprint(2)).toBe(false);
});
