import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { beforeEach, expect, test, vi } from 'vitest';
import { writeArena } from '../../../shared/game/arenas/file/write';
import { library, LibraryError, type LibraryEntry } from '../../arenas/library';
import { newArena } from './beginnings';
import { Saver } from './saver';

beforeEach(() => void (globalThis.indexedDB = new IDBFactory()));

const first = newArena();
const named = (name: string) => ({ ...first, name });
const names = async () => (await library.list()).map(({ name }) => name).sort();
const isIdle = () => false;

function tab(entry?: LibraryEntry, rest = async () => {}) {
  const [put, onCopy] = [vi.fn(library.put), vi.fn()];
  return {
    put,
    onCopy,
    saver: new Saver(first, entry, { library: { ...library, put }, rest, onCopy }),
  };
}

async function twoTabs() {
  const entry = await library.put({ file: writeArena(first), doc: first });
  return [tab(entry), tab(entry)];
}

test('nothing is stored until a change, and a burst of them ends in one entry with the last', async () => {
  const { saver, put } = tab();
  await saver.save(first);
  expect(await names()).toEqual([]);
  await Promise.all(['A', 'Ad', 'Ada'].map((name) => saver.save(named(name))));
  expect([await names(), put.mock.calls.length, saver.state.value]).toEqual([['Ada'], 2, { is: 'saved' }]);
});

test('a tab that may be about to close does not wait out its rest', async () => {
  const { saver } = tab(undefined, () => new Promise(() => {}));
  void saver.save(named('A'));
  await expect.poll(() => saver.state.value.is, { interval: 1 }).toBe('saved');
  void saver.save(named('Ada'));
  await saver.flush();
  expect(await names()).toEqual(['Ada']);
});

test('an idle tab takes up what another has saved, and goes on in the same entry', async () => {
  const [one, other] = await twoTabs();
  await one.saver.save(named('One'));
  expect(await one.saver.news(isIdle)).toBeUndefined();
  expect(await other.saver.news(() => true)).toBeUndefined();
  expect((await other.saver.news(isIdle))?.name).toBe('One');
  await other.saver.save(named('Other'));
  expect(await names()).toEqual(['Other']);
});

test('when two tabs change one arena, both versions are kept', async () => {
  const [one, other] = await twoTabs();
  await Promise.all([one.saver.save(named('One')), other.saver.save(named('Other'))]);
  await other.saver.save(named('Other again'));
  expect(await names()).toEqual(['One', 'Other again']);
  expect([one, other].map(({ onCopy }) => onCopy.mock.calls.length)).toEqual([0, 1]);
});

test('an arena that is deleted while it is open comes back with the next change', async () => {
  const [{ saver }] = await twoTabs();
  await library.delete(saver.entry!.id);
  await saver.news(isIdle);
  expect(saver.state.value.is).toBe('untouched');
  await saver.save(named('Back'));
  expect(await names()).toEqual(['Back']);
});

test('full storage is told, and the work is saved once there is room', async () => {
  const { saver, put } = tab();
  put.mockRejectedValueOnce(new LibraryError('Full.'));
  await saver.save(named('Ada'));
  expect([saver.state.value, saver.isBehind]).toEqual([{ is: 'failed', reason: 'Full.' }, true]);
  await saver.save();
  expect([await names(), saver.state.value]).toEqual([['Ada'], { is: 'saved' }]);
});
