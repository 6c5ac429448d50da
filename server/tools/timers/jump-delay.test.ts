import { expect, test } from 'vitest';
import { jumpDelays, mean, type Trial } from './jump-delay';
import { WINDOWS_STEP_MS } from './virtual-machine';

function meanDelayMs(trial: Partial<Trial>) {
  const fine = { model: 'affection', link: 'lan', players: 3, seconds: 20, seed: 1, hostStepMs: 0, clientStepMs: 0 };
  const delays = jumpDelays({ ...(fine as Trial), ...trial });
  expect(delays.length).toBeGreaterThan(55);
  return mean(delays);
}

test.each(['affection', 'predict'] as const)("under %s, a host's coarse timer delays nobody's jump", (model) => {
  expect(meanDelayMs({ model, hostStepMs: WINDOWS_STEP_MS })).toBeLessThan(meanDelayMs({ model }) + 1);
});

test("players' coarse timers cost part of a step, and no missed send", () => {
  expect(meanDelayMs({ clientStepMs: WINDOWS_STEP_MS })).toBeLessThan(meanDelayMs({}) + 0.75 * WINDOWS_STEP_MS);
});
