/** Each ready scenario shows what its story says, with its suggested models and link, on every pass and any seed. */
import { describe, expect, test } from 'vitest';
import { MATCH_BALL_ID } from '../game/marble-game';
import { FRAME_MS } from '../netcode/core/game';
import type { Findings } from './findings';
import { Lab, type Pair } from './lab';
import type { ScenarioId } from './scenarios';
import { defaultsFor, type LabSettings } from './settings';
import { RIVAL, YOU } from './trial';

function passesOf(scenario: ScenarioId, changes: Partial<LabSettings>): Pair<Findings>[] {
  const lab = new Lab({ ...defaultsFor(scenario), ...changes });
  const passes = new Set<Pair<Findings>>();
  while (passes.size < 2) {
    lab.step();
    if (lab.findings) passes.add(lab.findings);
  }
  return [...passes];
}

describe.each([1, 2, 3])('seed %i', (seed) => {
  test('a head-on hit yanks a marble that is predicted alone, and not one whose rival is predicted too', () => {
    for (const [predict, affection] of passesOf('hit', { seed })) {
      expect(predict.correctionMetres).toBeGreaterThan(0.4);
      expect(affection.correctionMetres).toBeLessThan(0.1);
      expect(predict.errorMetres(RIVAL)).toBeGreaterThan(2 * affection.errorMetres(RIVAL)!);
    }
  });

  test('the race goes to the better link when keys count on arrival, and to the earlier press under rollback', () => {
    for (const [localSync, rollback] of passesOf('race', { seed })) {
      expect([localSync.gemTaker, rollback.gemTaker]).toEqual([RIVAL, YOU]);
    }
  });

  test("under affection, on the equal links of docs/protocol.md's example, the race goes to the earlier press", () => {
    for (const [, affection] of passesOf('race', { seed, right: 'affection', rttMs: 100, rivalRttMs: 100 })) {
      expect(affection.gemTaker).toBe(YOU);
    }
  });

  test('the shared ball is drawn far from its place unless it is predicted', () => {
    for (const [localSync, affection] of passesOf('ball', { seed })) {
      expect(localSync.errorMetres(MATCH_BALL_ID)).toBeGreaterThan(0.8);
      expect(affection.errorMetres(MATCH_BALL_ID)).toBeLessThan(0.3);
      expect(localSync.correctionMetres).toBeGreaterThan(3 * affection.correctionMetres);
    }
  });

  test('a lagging rival slows your keys under lockstep, and costs you resimulation under rollback', () => {
    for (const [lockstep, rollback] of passesOf('lag', { seed })) {
      expect(lockstep.inputDelayMs).toBeGreaterThan(defaultsFor('lag').rivalRttMs);
      expect(lockstep.resimulatedFramesPerSecond).toBe(0);
      expect(rollback.inputDelayMs).toBeLessThan(2 * FRAME_MS);
      expect(rollback.resimulatedFramesPerSecond).toBeGreaterThan(20);
    }
  });
});

test('on a perfect link the race goes to the earlier press in both panes', () => {
  for (const panes of passesOf('race', { rttMs: 0, rivalRttMs: 0, jitterMs: 0, lossPercent: 0 })) {
    expect(panes.map(({ gemTaker }) => gemTaker)).toEqual([YOU, YOU]);
  }
});
