/**
 * Format version 1 is promised for ever. `version-1.marble` and `version-1.json`, which holds what the live game
 * showed while it was recorded, must never be made again: if this test fails, the reader is what has to change.
 */
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import type { WorldView } from '../game/view';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import { exportFrames } from './export-lines';
import { REPLAY_FRAMES_PER_SECOND } from './format/limits';
import { Replay } from './replay';
import { expectLikeness } from './testing/likeness';

const here = dirname(fileURLToPath(import.meta.url));
const replay = new Replay(readFileSync(resolve(here, 'testing/version-1.marble')));
const truth = JSON.parse(readFileSync(resolve(here, 'testing/version-1.json'), 'utf8'));

test('a version 1 file plays as it was recorded', () => {
  replay.verify();
  expect([replay.version, replay.missing.warnings]).toEqual([1, []]);
  expect(replay.summary).toMatchObject({ mode: 'hunt', arenaName: 'Foundry', finished: true, model: 'affection' });
  expect(Object.fromEntries(replay.summary.players.map(({ name, points }) => [name, points]))).toEqual(truth.scores);
  expect(replay.arena.solids).toHaveLength(truth.solids);
  for (const view of truth.views as WorldView[]) expectLikeness(replay.at(view.frame).view, view);

  const events = [...exportFrames(replay)].flatMap((line) => (line as { events: { type: string }[] }).events);
  expect(events.filter(({ type }) => type === 'gem')).toEqual(truth.gems);
  expect(events).toHaveLength(truth.events);
});

test('the game and the format count frames alike, or else recording and playback would have to convert', () => {
  expect(FRAMES_PER_SECOND).toBe(REPLAY_FRAMES_PER_SECOND);
});

test('playback imports no rules, no physics and nothing that builds an arena', () => {
  const reached = new Set<string>();
  const visit = (path: string) => {
    if (reached.has(path)) return;
    reached.add(path);
    for (const [, name] of readFileSync(`${path}.ts`, 'utf8').matchAll(/^import (?!type )[^;]*from '([^']+)';/gm)) {
      if (name.startsWith('.')) visit(resolve(dirname(path), name));
      else expect(['fflate', 'crc-32', 'valibot']).toContain(name);
    }
  };
  for (const name of ['replay', 'playback', 'best-moment', 'export-lines', 'runs']) visit(resolve(here, name));
  const ofTheGame = [...reached].map((path) => relative(resolve(here, '../game'), path)).filter((p) => p[0] !== '.');
  expect(ofTheGame.sort()).toEqual([
    'arenas/course',
    'arenas/fingerprint',
    'events',
    'pit-view',
    'places',
    'setup',
    'view',
  ]);
});
