import { expect, test } from 'vitest';
import { namedLink } from '../netcode/core/link-conditioner';
import { defaultsFor, LINK_PRESETS, readSettings, writeSettings, type LabSettings } from './settings';
import { conditionsFor, YOU } from './trial';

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
    burstLength: 4,
    duplicatesPercent: 7,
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

test("the harsh preset is the simulator's link, bursts and duplicates included", () => {
  expect(conditionsFor(YOU, { ...defaultsFor('hit'), ...LINK_PRESETS.harsh })).toEqual(namedLink('harsh', 3));
});

test('an address that names no bursts or duplicates gets none, however harsh the rest of it', () => {
  const link = conditionsFor(YOU, read('rtt=250&jitter=30&loss=10'));
  expect(link).toEqual({ rttMs: 250, jitterMs: 30, loss: 0.1, burstLength: 0, duplicates: 0 });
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
  'burst=11',
  'duplicates=-1',
  'seed=99999999999',
  'cut=maybe',
  'speed=0',
  'ghost=%00',
])('%s falls back, and spoils nothing else', (bad) => {
  expect(read(`${bad}&graph=true`)).toEqual({ ...defaultsFor('hit'), graph: true });
});
