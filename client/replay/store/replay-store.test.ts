import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { beforeEach, expect, test, vi } from 'vitest';
import { Replay } from '../../../shared/replay/replay';
import { scriptedFile } from '../../../shared/replay/testing/scripted-game';
import released from '../testing/library-1.json';
import { ReplayStore } from './replay-store';

const { summary, setup } = new Replay(scriptedFile(10));
const MINUTE_MS = 60_000;

beforeEach(() => {
  vi.restoreAllMocks();
  globalThis.indexedDB = new IDBFactory();
});

const ids = async (store: ReplayStore) => (await store.list()).map(({ id }) => id);
const save = (store: ReplayStore, id: string, bytes: number, minute: number, frame = 0, changes = {}) => {
  const strips = [{ firstFrame: frame, lastFrame: frame, block: new Uint8Array(bytes).fill(frame) }];
  const addition = { reel: { opening: new Uint8Array(), strips }, setup, isFirst: frame === 0 };
  return store.add(id, { ...addition, summary: { ...summary, ...changes } }, minute * MINUTE_MS);
};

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
  await save(store, 'bad', 10, 0, 0, { players: null });
  expect(await save(store, 'good', 100, 1)).toBe('saved');
  expect(await ids(store)).toEqual(['good']);
});

// The first release wrote library-1.json. It must never be made again: if this fails, the store is what has to change.
test('a library that the first release stored opens whole, beside new replays', async () => {
  const database = await openDB('marble-arena.replays', 1, {
    upgrade(created) {
      created.createObjectStore('entries', { keyPath: 'id' });
      for (const name of ['pieces', 'notes']) created.createObjectStore(name);
    },
  });
  const pieces = released.pieces.map(({ key, base64 }) => ({ key, bytes: [...Buffer.from(base64, 'base64')] }));
  for (const entry of released.entries) await database.put('entries', entry);
  for (const { key, bytes } of pieces) await database.put('pieces', Uint8Array.from(bytes), key);
  database.close();

  const store = await ReplayStore.open();
  await save(store, 'new', 100, 0);
  const [cutOff, whole] = await store.list();
  expect([whole, cutOff]).toEqual(released.entries);
  expect([whole.kept, whole.closed, cutOff.closed]).toEqual([true, true, false]);
  for (const { id, summary, closed } of [whole, cutOff]) {
    const replay = new Replay(await store.read(id));
    replay.verify();
    expect([...replay.file]).toEqual(pieces.flatMap(({ key, bytes }) => (key[0] === id ? bytes : [])));
    expect(replay.summary).toEqual(summary);
    expect(replay.missing).toMatchObject({ gaps: [], truncated: !closed });
  }
});
