import { expect, onTestFinished, test, vi } from 'vitest';
import { tickLateness } from '../metrics/metrics';
import { everyFrame } from './ticker';

const sample = (name: string) => Number(tickLateness.report().split(`_seconds_${name} `)[1].split('\n')[0]);
const lateTicks = () => sample('count') - sample('bucket{le="0.008333"}');

test('rooms tick 120 times a second, and every tick that a stall holds up counts as late', () => {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  let [timerMs, stalledMs, ticks] = [0, 0, 0];
  const now = vi.spyOn(performance, 'now').mockImplementation(() => timerMs + stalledMs);
  onTestFinished(() => void (now.mockRestore(), vi.useRealTimers()));
  function pass(ms: number) {
    for (const endMs = timerMs + ms; timerMs < endMs; vi.advanceTimersByTime(1)) timerMs++;
  }

  const stop = everyFrame(() => ticks++);
  pass(998);
  expect([ticks, lateTicks()]).toEqual([120, 0]);

  stalledMs = 104;
  pass(4);
  expect([ticks, lateTicks()]).toEqual([121, 12]);

  stop();
  pass(100);
  expect([ticks, vi.getTimerCount()]).toEqual([121, 0]);
});
