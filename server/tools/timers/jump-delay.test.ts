import { expect, test } from 'vitest';
import { jumpDelays, mean, type Trial } from './jump-delay';
import { WINDOWS_STEP_MS } from './virtual-machine';

function delays(trial: Partial<Trial>) {
  const fine = { model: 'affection', link: 'lan', players: 4, seconds: 12, seed: 1, hostStepMs: 0, clientStepMs: 0 };
  const all = jumpDelays({ ...(fine as Trial), ...trial }).sort((a, b) => a - b);
  expect(all.length).toBeGreaterThan(65);
  return { meanMs: mean(all), p90Ms: all[Math.floor(all.length * 0.9)] };
}

test.each(['affection', 'predict'] as const)("under %s, a host's coarse timer delays nobody's jump", (model) => {
  expect(delays({ model, hostStepMs: WINDOWS_STEP_MS }).meanMs).toBeLessThan(delays({ model }).meanMs + 1);
});

test("players' coarse timers cost them less than a step, and not a whole missed send", () => {
  expect(delays({ clientStepMs: WINDOWS_STEP_MS }).p90Ms).toBeLessThan(delays({}).p90Ms + WINDOWS_STEP_MS);
});

test("under a server that sends only in its own time, players' coarse timers cost under a step on average", () => {
  const model = 'rollback';
  expect(delays({ model, clientStepMs: WINDOWS_STEP_MS }).meanMs).toBeLessThan(
    delays({ model }).meanMs + WINDOWS_STEP_MS,
  );
});
