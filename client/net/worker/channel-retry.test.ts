import { expect, test } from 'vitest';
import { OFFER_RATE, RateLimit } from '../../../server/limits';
import { ChannelRetry } from './channel-retry';

/** The seconds at which a channel is asked for. `works` is given the time, and that of the last request. */
function requests(seconds: number, works: (now: number, asked: number) => boolean) {
  const retry = new ChannelRetry();
  const times: number[] = [];
  for (let tenths = 0; tenths < 10 * seconds; tenths++) {
    const now = tenths / 10;
    if (retry.isDue(times.length > 0 && works(now, times.at(-1)!), 100 * tenths)) times.push(now);
  }
  return times;
}

test('a channel that never opens is asked for ever more rarely, down to once a minute', () => {
  expect(requests(200, () => false)).toEqual([0, 4, 12, 28, 60, 120, 180]);
});

test('a channel that has worked is replaced soon, but not for a hiccup', () => {
  const works = (now: number, asked: number) => (now > 30 && now < 70) || (now > 71 && now < 100) || asked > 100;
  expect(requests(200, works)).toEqual([0, 4, 12, 28, 102]);
});

test.each([0.5, 4, 5.5])("channels that last %f s each never run into the host's limit", (lifetime) => {
  const limit = new RateLimit(OFFER_RATE);
  const times = requests(600, (now, asked) => now < asked + lifetime);
  expect(times.length).toBeGreaterThan(10);
  expect(times.filter((time) => !limit.allows(1000 * time))).toEqual([]);
});
