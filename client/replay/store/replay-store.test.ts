import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { beforeEach, expect, test, vi } from 'vitest';
import { Replay } from '../../../shared/replay/replay';
import { ScriptedGame, scriptedFile } from '../../../shared/replay/testing/scripted-game';
import { startRecording, type RecordingNews } from './recording';
import { ReplayStore } from './replay-store';

const { summary } = new Replay(scriptedFile(10));
const MINUTE_MS = 60_000;

beforeEach(() => {
  vi.restoreAllMocks();
  globalThis.indexedDB = new IDBFactory();
});

const ids = async (store: ReplayStore) => (await store.list()).map(({ id }) => id);
const save = (store: ReplayStore, id: string, bytes: number, minute: number, index = 0) =>
  store.append(id, index, new Uint8Array(bytes).fill(index), summary, minute * MINUTE_MS);

function record(openStore: () => Promise<ReplayStore>) {
  const news: RecordingNews[] = [];
  const recorder = startRecording(
    (each) => news.push(each),
    () => 'affection',
    openStore,
  );
  return { news, recorder };
}

test('the oldest replays make room, and a kept one never does', async () => {
  const store = await ReplayStore.open(300);
  for (const [minute, id] of ['a', 'b', 'c'].entries()) await save(store, id, 100, minute);
  await store.keep('a', true);
  expect(await save(store, 'd', 100, 3)).toBe('saved');
  expect(await ids(store)).toEqual(['d', 'c', 'a']);
  expect(await store.read('b')).toHaveLength(0);
  await save(store, 'd', 100, 3, 1);
  expect(await ids(store)).toEqual(['d', 'a']);
  expect([...(await store.read('d'))]).toEqual([...Array(100).fill(0), ...Array(100).fill(1)]);
});

test('a store full of kept replays says so, and deletes nothing in vain', async () => {
  const store = await ReplayStore.open(300);
  await save(store, 'kept', 250, 0);
  await store.keep('kept', true);
  await save(store, 'small', 20, 1);
  expect(await save(store, 'new', 100, 2)).toBe('full');
  expect([await store.isFull(), await ids(store)]).toEqual([true, ['small', 'kept']]);
  await store.keep('kept', false);
  expect(await store.isFull()).toBe(false);
  expect(await save(store, 'new', 100, 2)).toBe('saved');
});

test('a round that another tab is recording is not evicted, and a deleted one does not come back', async () => {
  const store = await ReplayStore.open(300);
  await save(store, 'live', 250, 5);
  expect(await save(store, 'other', 100, 5)).toBe('full');
  await store.delete('live');
  expect(await save(store, 'live', 10, 5, 1)).toBe('deleted');
  expect(await ids(store)).toEqual([]);
});

test('a browser with less room than the budget also gives up old replays, and then says that it is full', async () => {
  const store = await ReplayStore.open();
  await save(store, 'kept', 100, 0);
  await store.keep('kept', true);
  await save(store, 'old', 100, 1);
  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (this: IDBObjectStore, value, key) {
    if (this.name === 'pieces') throw new DOMException('', 'QuotaExceededError');
    return put.call(this, value, key);
  });
  expect(await save(store, 'new', 100, 2)).toBe('full');
  expect([await store.isFull(), await ids(store)]).toEqual([true, ['kept']]);
});

test('a damaged entry is left out, and harms no other', async () => {
  const store = await ReplayStore.open(300);
  await store.append('bad', 0, new Uint8Array(10), { ...summary, players: null as never }, 0);
  expect(await save(store, 'good', 100, 1)).toBe('saved');
  expect(await ids(store)).toEqual(['good']);
});

test('a round is saved as it goes, and a countdown that was called off is not kept', async () => {
  const store = await ReplayStore.open();
  const { news, recorder } = record(async () => store);
  new ScriptedGame({ round: 1, startFrame: 360 }).play(recorder, 0, 99);
  const game = new ScriptedGame({ round: 2, startFrame: 460, endFrame: 1500 });
  game.play(recorder, 100, 900);
  await expect.poll(() => store.list()).toMatchObject([{ closed: false, summary: { seconds: 719 / 120 } }]);
  game.play(recorder, 901, 2000);
  await expect.poll(() => store.list()).toMatchObject([{ closed: true, summary: { finished: true } }]);
  expect(news).toEqual([{ type: 'replay', round: 2, file: await store.read((await ids(store))[0]) }]);
});

test.each([
  [/storage is full/, () => ReplayStore.open(10)],
  [/will not store/, () => Promise.reject(new DOMException('', 'SecurityError'))],
])('the player is told once that %s, and the podium still gets its replay', async (message, openStore) => {
  const { news, recorder } = record(openStore);
  new ScriptedGame().play(recorder, 0, 1500);
  await expect
    .poll(() => news)
    .toMatchObject([{ type: 'replay' }, { type: 'replay-not-saved', message: expect.stringMatching(message) }]);
});
