import 'fake-indexeddb/auto';
import { IDBFactory, IDBObjectStore } from 'fake-indexeddb';
import { openDB } from 'idb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { bestOn, outdatedOn, PROBLEMS, RecordBook } from './record-book';

const ground = { course: 'meadow', fingerprint: 'abc' };
const run = (frames: number, changes = {}) => ({ ...ground, splits: [100, frames], setAtMs: frames, ...changes });
const fileOf = (frames: number) => Uint8Array.of(frames % 256, frames >> 8);
const enter = (book: RecordBook, frames: number, changes = {}) => book.enter(run(frames, changes), fileOf(frames));
/** What a later visit finds. */
const stored = async () => [(await new RecordBook().read()).bests, await new RecordBook().ghostOn(ground)];
const persist = vi.fn(async () => true);

/** Makes the database as version 1 does, without its code. Never edit this: every later release must still open it. */
async function storeAsVersion1(records: Record<'times' | 'ghosts', object[]>, databaseVersion = 1) {
  const database = await openDB('marble-arena.trials', databaseVersion, {
    upgrade(created) {
      created.createObjectStore('times', { keyPath: ['course', 'fingerprint', 'version'] });
      created.createObjectStore('ghosts', { keyPath: ['course', 'fingerprint', 'version'] });
    },
  });
  for (const [name, values] of Object.entries(records)) for (const value of values) await database.put(name, value);
  database.close();
}

async function rawTimes() {
  const database = await openDB('marble-arena.trials');
  return database.getAll('times').finally(() => database.close());
}

/** The browser has no room for more in these. */
function fill(...names: string[]) {
  const { put } = IDBObjectStore.prototype;
  return vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (this: IDBObjectStore, ...args) {
    if (names.includes(this.name)) throw new DOMException('No room', 'QuotaExceededError');
    return put.apply(this, args);
  });
}

beforeEach(() => void vi.stubGlobal('indexedDB', new IDBFactory()).stubGlobal('navigator', { storage: { persist } }));
afterEach(() => void vi.restoreAllMocks());

test('version 1 opens with its time, splits and ghost', async () => {
  const best = { course: 'meadow', fingerprint: 'abc', splits: [1410, 3120, 6482], setAtMs: 1_790_000_000_000 };
  const file = Uint8Array.of(77, 65, 82);
  await storeAsVersion1({ times: [{ ...best, version: 1 }], ghosts: [{ ...best, version: 1, file }] });
  expect(await stored()).toEqual([[best], file]);
});

test('only a quicker run replaces the best, and persistent storage is asked for once', async () => {
  persist.mockClear();
  const book = new RecordBook();
  const answers = [];
  for (const frames of [900, 950, 800]) answers.push(await enter(book, frames));
  await book.enter(run(800, { setAtMs: 1 }), fileOf(1));
  expect(answers).toEqual([{}, { before: run(900) }, { before: run(900) }]);
  expect(await stored()).toEqual([[run(800)], fileOf(800)]);
  expect(persist).toHaveBeenCalledOnce();
});

test.each([
  [800, 900],
  [900, 800],
])('two tabs that finish together in %i and %i frames leave the quicker', async (...times) => {
  await Promise.all(times.map((frames) => enter(new RecordBook(), frames)));
  expect(await stored()).toEqual([[run(800)], fileOf(800)]);
});

test('a time on another shape of the course is kept, and not compared', async () => {
  const book = new RecordBook();
  await enter(book, 500, { fingerprint: 'old' });
  expect(await enter(book, 900)).toEqual({});
  const { bests } = await book.read();
  expect([bestOn(ground, bests), outdatedOn(ground, bests)]).toEqual([run(900), run(500, { fingerprint: 'old' })]);
  expect(await book.ghostOn({ ...ground, fingerprint: 'old' })).toEqual(fileOf(500));
});

test('a full store loses neither the old best nor the new, and takes the new one when it has room', async () => {
  const book = new RecordBook();
  await enter(book, 900);
  const full = fill('times', 'ghosts');
  expect(await enter(book, 800)).toEqual({ before: run(900), problem: PROBLEMS.full });
  expect(await enter(book, 850)).toEqual({ before: run(800), problem: PROBLEMS.full });
  expect([(await book.read()).bests, await book.ghostOn(ground)]).toEqual([[run(800)], fileOf(800)]);
  expect(await stored()).toEqual([[run(900)], fileOf(900)]);

  full.mockRestore();
  expect(await book.read()).toEqual({ bests: [run(800)] });
  expect(await stored()).toEqual([[run(800)], fileOf(800)]);
});

test('a time is stored even where its ghost will not fit, and the older ghost stays', async () => {
  const book = new RecordBook();
  await enter(book, 900);
  fill('ghosts');
  expect((await enter(book, 800)).problem).toBe(PROBLEMS.ghostFull);
  expect(await stored()).toEqual([[run(800)], fileOf(900)]);
});

test('with storage blocked, times and ghosts last for the visit', async () => {
  vi.spyOn(indexedDB, 'open').mockImplementation(() => {
    throw new DOMException('Access is denied', 'SecurityError');
  });
  const book = new RecordBook();
  await enter(book, 900);
  expect(await enter(book, 950)).toEqual({ before: run(900), problem: PROBLEMS.blocked });
  expect([(await book.read()).bests, await book.ghostOn(ground)]).toEqual([[run(900)], fileOf(900)]);
});

test('a newer release’s record is left as it is, beside a new time on the same ground', async () => {
  const newer = { ...ground, version: 2, laps: [[1, 2]] };
  await storeAsVersion1({ times: [newer], ghosts: [] });
  const book = new RecordBook();
  await enter(book, 900);
  expect(await book.read()).toEqual({ bests: [run(900)], problem: PROBLEMS.newerRecord });
  expect(await rawTimes()).toContainEqual(newer);
});

test('a database that a newer release has rebuilt is left as it is', async () => {
  const times = [{ ...run(950), version: 1 }];
  await storeAsVersion1({ times, ghosts: [] }, 2);
  expect(await enter(new RecordBook(), 900)).toEqual({ problem: PROBLEMS.newerStore });
  expect(await rawTimes()).toEqual(times);
});

test('a damaged record hides no other, and gives way to a new time', async () => {
  const other = run(700, { course: 'crater' });
  const damaged = { ...ground, version: 1, splits: 'none', file: 7 };
  await storeAsVersion1({ times: [damaged, { ...other, version: 1 }], ghosts: [damaged] });
  expect(await stored()).toEqual([[other], undefined]);
  await enter(new RecordBook(), 900);
  expect(await stored()).toEqual([[other, run(900)], fileOf(900)]);
});
