/** The whole worker in solo play, on virtual time. */
import 'fake-indexeddb/auto';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FRAME_MS } from '../../../shared/netcode/core/game';
import { profileOf } from '../../../shared/room/testing/virtual-room';
import type { FromWorker, ToWorker } from '../worker-messages';

let told: FromWorker[];

const post = (data: ToWorker) => (globalThis.onmessage as (event: object) => void)({ data });
const run = (seconds: number) => vi.advanceTimersByTimeAsync(seconds * 1000);
const frames = () => told.flatMap((message) => (message.type === 'frames' ? message.frames : []));

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  told = [];
  vi.stubGlobal('onmessage', null).stubGlobal('postMessage', (message: FromWorker) => told.push(message));
  vi.resetModules();
  await import('./main');
  post({ type: 'read', count: Infinity });
});

afterEach(() => void vi.useRealTimers());

async function start(model: 'affection' | 'predict' = 'affection') {
  const destination = { kind: 'solo', settings: { bots: 1, model }, start: true, profile: profileOf('Ada') } as const;
  post({ type: 'open', destination, baseUrl: '' });
  await vi.dynamicImportSettled();
  await run(1);
}

test.each(['affection', 'predict'] as const)('under %s, a pause of minutes costs not one frame', async (model) => {
  await start(model);
  const before = frames();
  post({ type: 'pause', paused: true });
  await run(120);
  expect(frames()).toEqual(before);

  post({ type: 'pause', paused: false });
  await run(1);
  const after = frames().slice(before.length);
  expect(after.map(({ view }) => view.frame)).toEqual(after.map((_, index) => before.at(-1)!.view.frame + 1 + index));
  expect(Math.abs(after.length - 120)).toBeLessThan(5);
  expect(Math.abs(performance.now() - after.at(-1)!.dueMs), "they are due on the page's time").toBeLessThan(
    2 * FRAME_MS,
  );
  expect(told.filter(({ type }) => type === 'state')).toEqual([{ type: 'state', state: 'playing' }]);
});

test('while paused, the worker shows each change made in a menu, and says that it is alive', async () => {
  await start();
  post({ type: 'pause', paused: true });
  for (const bots of [2, 3]) {
    post({ type: 'command', command: { type: 'settings', settings: { bots } } });
    expect(told.at(-1)).toMatchObject({ room: { settings: { bots } } });
  }
  post({ type: 'ping' });
  expect(told.at(-1)).toEqual({ type: 'alive' });
});

test('commands that follow a change of model wait for it to load, and keep their order', async () => {
  await start();
  post({ type: 'pause', paused: true });
  told = [];
  post({ type: 'command', command: { type: 'settings', settings: { model: 'rollback', bots: 2 } } });
  post({ type: 'command', command: { type: 'settings', settings: { bots: 3 } } });
  post({ type: 'command', command: { type: 'start' } });
  await vi.dynamicImportSettled();
  post({ type: 'pause', paused: false });
  post({ type: 'want-reports', wanted: true });
  await run(1);
  expect(told.findLast(({ type }) => type === 'room')).toMatchObject({ room: { settings: { bots: 3 } } });
  expect(told.findLast(({ type }) => type === 'report')).toMatchObject({ report: { model: 'rollback' } });
  expect(frames().at(-1)!.view.marbles).toHaveLength(4);
});
