/** Compares a replayed frame with the one that was recorded. */
import { expect } from 'vitest';
import type { WorldView } from '../../game/view';

/** The most by which each kind of number may be out. All else must be equal. Position is the distance, in metres. */
const TOLERANCES: Record<string, number> = {
  position: 0.01,
  rotation: 0.02,
  velocity: 0.22,
  radius: 0.002,
  left: 0.004,
  aim: 0.006,
  readiness: 0.004,
  warning: 0.004,
  scale: 0.0002,
  progress: 0.00004,
};

function differences(replayed: unknown, truth: unknown, path: string, key: string): string[] {
  const mismatch = () => [`${path}: ${JSON.stringify(replayed)} is not ${JSON.stringify(truth)}`];
  if (key in TOLERANCES) {
    const [a, b] = [[replayed].flat(), [truth].flat()] as number[][];
    return Math.hypot(...b.map((value, i) => value - a[i])) <= TOLERANCES[key] ? [] : mismatch();
  }
  if (typeof truth !== 'object' || typeof replayed !== 'object') return replayed === truth ? [] : mismatch();
  const [a, b] = [replayed, truth] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).flatMap((inner) => differences(a[inner], b[inner], `${path}.${inner}`, inner));
}

function comparable({ setup: { mode, startFrame, endFrame }, gems, ...rest }: WorldView) {
  return { ...rest, mode, startFrame, endFrame, gems: [...gems].sort((a, b) => a.id - b.id) };
}

export function expectLikeness(replayed: WorldView, truth: WorldView): void {
  expect(differences(comparable(replayed), comparable(truth), `frame ${truth.frame}`, '')).toEqual([]);
}
