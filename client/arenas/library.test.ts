import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { beforeEach, expect, test, vi } from 'vitest';
import { hashOf } from '../../shared/game/arenas/file/hash';
import { writeArena } from '../../shared/game/arenas/file/write';
import { yard } from '../../shared/room/testing/own-arenas';
import { fromLibrary } from './find';
import { DATABASE_NAME, library, StaleError } from './library';

const saving = (name: string) => ({ doc: yard(name), file: writeArena(yard(name)) });

beforeEach(() => void vi.stubGlobal('indexedDB', new IDBFactory()));

test('an entry keeps its id through edits, is found by its latest hash, and goes when deleted', async () => {
  const [first, second] = [saving('First'), saving('Second')];
  const onChange = vi.fn();
  const stop = library.watch(onChange);
  const { id, revision } = await library.put(first);
  await library.put({ ...second, id, revision });
  expect(await library.list()).toMatchObject([{ id, name: 'Second', revision: 2, theme: 'glacier' }]);
  expect(await fromLibrary(hashOf(first.file))).toBeUndefined();
  expect(await fromLibrary(hashOf(second.file))).toEqual(second.file);
  await library.delete(id);
  expect([await library.list(), await library.get(id)]).toEqual([[], undefined]);
  await expect.poll(() => onChange.mock.calls.length, { interval: 1 }).toBe(3);
  stop();
});

test('a save that has not seen another tab’s is refused, and a copy is kept only once', async () => {
  const { id, revision } = await library.put(saving('First'));
  await library.put({ ...saving('Theirs'), id, revision });
  await expect(library.put({ ...saving('Mine'), id, revision })).rejects.toThrow(StaleError);
  const { file, doc } = saving('Theirs');
  expect(await library.keep(file, doc)).toMatchObject({ entry: { id, name: 'Theirs' }, isNew: false });
});

test('a damaged entry still leads to its file', async () => {
  const { id } = await library.put(saving('First'));
  const database = await openDB(DATABASE_NAME);
  await database.put('entries', { id, name: 7, modes: ['golf'] });
  database.close();
  expect(await library.get(id)).toMatchObject({ entry: { name: 'Unnamed', modes: [] }, file: saving('First').file });
});

test('storage that is blocked, or is a later release’s, gives a sentence', async () => {
  (await openDB(DATABASE_NAME, 2)).close();
  await expect(library.list()).rejects.toThrow(/newer version/);
  vi.stubGlobal('indexedDB', undefined);
  await expect(library.put(saving('First'))).rejects.toThrow(/will not store arenas/);
});
