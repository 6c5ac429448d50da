/** `npm run timers`: what coarse timers cost players, beside fine ones. Virtual time gives the same on any machine. */
import { jumpDelays, mean, type Trial } from './jump-delay';
import { WINDOWS_STEP_MS } from './virtual-machine';

/** Chromium asks Windows for this on battery, and for 1 ms on mains power. */
const ON_BATTERY_STEP_MS = 8;

const TIMERS: Record<string, Pick<Trial, 'hostStepMs' | 'clientStepMs'>> = {
  'all fine': { hostStepMs: 0, clientStepMs: 0 },
  'host 15.6 ms': { hostStepMs: WINDOWS_STEP_MS, clientStepMs: 0 },
  'players 8 ms': { hostStepMs: 0, clientStepMs: ON_BATTERY_STEP_MS },
  'players 15.6 ms': { hostStepMs: 0, clientStepMs: WINDOWS_STEP_MS },
  'all 15.6 ms': { hostStepMs: WINDOWS_STEP_MS, clientStepMs: WINDOWS_STEP_MS },
};

console.log("Mean ms from a key press until the jump is on another player's machine, with 4 players:");
const table: Record<string, Record<string, number>> = {};
for (const model of ['affection', 'predict'] as const) {
  for (const link of ['lan', 'wifi', 'internet'] as const) {
    const row: Record<string, number> = (table[`${model}, ${link}`] = {});
    for (const [name, steps] of Object.entries(TIMERS)) {
      const delays = [1, 2].flatMap((seed) => jumpDelays({ model, link, players: 4, seconds: 30, seed, ...steps }));
      row[name] = Math.round(mean(delays));
    }
  }
}
console.table(table);
