import { expect, test } from 'vitest';
import { defaultsFor, readSettings, writeSettings, type LabSettings } from './settings';

const read = (search: string) => readSettings(new URLSearchParams(search));

test('every setting survives the address, and other parameters are left alone', () => {
  const settings: LabSettings = {
    scenario: 'ball',
    left: 'fair',
    right: 'algebraic',
    rttMs: 0,
    rivalRttMs: 400,
    jitterMs: 33,
    lossPercent: 30,
    seed: 4_000_000_000,
    cut: true,
    paused: true,
    speed: 0.1,
    ghost: false,
    graph: true,
  };
  const query = new URLSearchParams('view=lab');
  writeSettings(settings, query);
  expect([readSettings(query), query.get('view')]).toEqual([settings, 'lab']);
});

test("what is left out is the scenario's suggestion", () => {
  expect(read('')).toEqual(defaultsFor('hit'));
  expect(read('scenario=lag&right=naive')).toEqual({ ...defaultsFor('lag'), right: 'naive' });
});

test.each([
  'scenario=constructor',
  'left=psychic',
  'right=',
  'rtt=-5',
  'rtt=401',
  'rival=1e2',
  'jitter=NaN',
  'loss=2.5',
  'seed=99999999999',
  'cut=maybe',
  'speed=0',
  'ghost=%00',
])('%s falls back, and spoils nothing else', (bad) => {
  expect(read(`${bad}&graph=true`)).toEqual({ ...defaultsFor('hit'), graph: true });
});
