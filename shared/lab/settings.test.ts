import { expect, test } from 'vitest';
import { LINK_NAMES, namedLink } from '../netcode/core/link-conditioner';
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
    trouble: 'thin',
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

test.each(LINK_NAMES)("the %s preset is the simulator's link, with all that the sliders do not show", (name) => {
  const link = { burstLength: 0, duplicates: 0, ...namedLink(name, name === 'harsh' ? 3 : YOU) };
  expect(conditionsFor(YOU, { ...defaultsFor('hit'), ...LINK_PRESETS[name] })).toEqual(link);
});
