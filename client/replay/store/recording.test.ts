import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { Setup } from '../../../shared/game/setup';
import { PODIUM_FRAMES } from '../../../shared/replay/recorder';
import { Replay } from '../../../shared/replay/replay';
import { gemAt, ScriptedGame } from '../../../shared/replay/testing/scripted-game';
import { startRecording, type RecordingNews } from './recording';
import { ReplayStore } from './replay-store';

let store: ReplayStore;

beforeEach(async () => {
  globalThis.indexedDB = new IDBFactory();
  store = await ReplayStore.open();
  // The podium's patience runs out only when a test says so.
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
});
afterEach(() => void vi.useRealTimers());

/** One page's worker. A reload is a new one, with the old one simply dropped. */
function record(openStore = async () => store) {
  const news: RecordingNews[] = [];
  const recorder = startRecording(
    (each) => news.push(each),
    () => 'affection',
    openStore,
  );
  const podium = async () => {
    await until(() => news.some(({ type }) => type === 'replay'));
    return new Replay(news.find((each) => each.type === 'replay')!.file);
  };
  return { news, recorder, podium };
}

async function until(holds: () => boolean | Promise<boolean>) {
  while (!(await holds())) await new Promise(setImmediate);
}

const storedThrough = (frame: number) =>
  until(async () => (await store.list()).some(({ spans }) => spans!.some(({ lastFrame }) => lastFrame === frame)));
const round = (setup: Partial<Setup> = {}) => new ScriptedGame({ startFrame: 120, endFrame: 2000, ...setup });

async function expectOnlyEntry(replay: Replay) {
  const entries = await store.list();
  expect(entries).toMatchObject([{ closed: true, summary: replay.summary }]);
  expect(await store.read(entries[0].id)).toEqual(replay.file);
}

test('a round is saved as it goes, and a countdown that was called off is not kept', async () => {
  const { news, recorder, podium } = record();
  new ScriptedGame({ round: 1, startFrame: 360 }).play(recorder, 0, 99);
  const game = new ScriptedGame({ round: 2, startFrame: 460, endFrame: 1500 });
  game.play(recorder, 100, 900);
  await storedThrough(819);
  expect(await store.list()).toMatchObject([{ closed: false, summary: { seconds: 719 / 120 } }]);
  game.play(recorder, 901, 2000);
  await podium();
  expect(await store.list()).toMatchObject([{ closed: true, summary: { finished: true } }]);
  const file = await store.read((await store.list())[0].id);
  expect(news).toEqual([{ type: 'replay', round: 2, file }]);
});

test.each([
  [/storage is full/, () => ReplayStore.open(10)],
  [/will not store/, () => Promise.reject(new DOMException('', 'SecurityError'))],
])('the player is told once that %s, and the podium still gets its replay', async (message, openStore) => {
  const { news, recorder, podium } = record(openStore);
  new ScriptedGame().play(recorder, 0, 1500);
  await podium();
  expect(news).toMatchObject([
    { type: 'replay-not-saved', message: expect.stringMatching(message) },
    { type: 'replay' },
  ]);
});

test('storage that never answers does not keep the podium waiting', async () => {
  const { recorder, podium } = record(() => new Promise(() => {}));
  new ScriptedGame().play(recorder, 0, 1500);
  await until(() => vi.getTimerCount() > 0);
  vi.runAllTimers();
  expect((await podium()).summary.finished).toBe(true);
});

test.each(['a reload', 'leaving'])('after %s the same replay goes on, and the podium has all of it', async (cause) => {
  const game = round();
  const before = record();
  game.play(before.recorder, 0, 719, [gemAt(300, 0, 5)]);
  if (cause === 'leaving') before.recorder.close();
  await storedThrough(719);
  const [{ id, summary }] = await store.list();
  await store.keep(id, true);

  const after = record();
  game.play(after.recorder, 1000, 2500, [gemAt(1500, 1)]);
  const replay = await after.podium();
  await expectOnlyEntry(replay);
  expect([replay.firstFrame, replay.lastFrame]).toEqual([0, 2000 + PODIUM_FRAMES]);
  expect(replay.marks).toMatchObject([{ frame: 300 }, { frame: 1500 }]);
  expect(replay.missing).toMatchObject({
    gaps: [{ firstFrame: 720, lastFrame: 999, cause: 'outage' }],
    truncated: false,
  });
  expect(await store.find(id)).toMatchObject({ kept: true, summary: { recordedAtMs: summary.recordedAtMs } });
});

test('two tabs in one round make one replay, with every frame and gem once, whichever saves first', async () => {
  const [first, second] = [record(), record()];
  const gems = [300, 450, 600, 730, 1100, 1700].map((frame) => gemAt(frame, 0));
  const [seenByFirst, seenBySecond] = [round(), round()];
  seenBySecond.points = [2, 0];
  seenByFirst.play(first.recorder, 0, 599, gems);
  seenBySecond.play(second.recorder, 500, 520, gems);
  second.recorder.flush();
  await storedThrough(520);
  seenByFirst.play(first.recorder, 600, 1200, gems);
  first.recorder.close();
  await first.podium();
  seenBySecond.play(second.recorder, 521, 2500, gems);

  const replay = await second.podium();
  await expectOnlyEntry(replay);
  expect(replay.missing.warnings).toEqual([]);
  expect(replay.marks).toMatchObject(gems);
  for (let frame = 0; frame <= 2000; frame++) {
    const { view } = replay.at(frame);
    expect(view.marbles[0].position[0]).toBeCloseTo(seenByFirst.view(frame).marbles[0].position[0], 2);
    expect(view.scores[0].points).toBe(gems.filter((gem) => gem.frame <= frame).length);
  }
});

test('a room that is made again starts a replay of its own, though its round has the same number and frames', async () => {
  round({ seed: 1 }).play(record().recorder, 0, 719);
  await storedThrough(719);
  const again = record();
  round({ seed: 2 }).play(again.recorder, 1000, 2500);
  expect((await again.podium()).firstFrame).toBe(1000);
  expect(await store.list()).toHaveLength(2);
});

test('a player who is back only for the podium gets the result, and a reload there changes nothing', async () => {
  const game = round();
  game.play(record().recorder, 0, 719);
  await storedThrough(719);
  game.points = [0, 7];
  const [late, later] = [record(), record()];
  game.play(late.recorder, 2300, 2600);
  const replay = await late.podium();
  expect(replay.firstFrame).toBe(0);
  expect(replay.summary).toMatchObject({ finished: true, players: [{ seat: 1, points: 7 }, { seat: 0 }] });
  game.play(later.recorder, 3000, 3300);
  expect((await later.podium()).file).toEqual(replay.file);
  await expectOnlyEntry(replay);
});

test('a newcomer to a podium stores nothing of that round', async () => {
  const { recorder, podium } = record();
  round().play(recorder, 2300, 2600);
  round({ round: 2, startFrame: 2700, endFrame: 3000 }).play(recorder, 2601, 3300);
  const replay = await podium();
  expect(replay.firstFrame).toBe(2601);
  await expectOnlyEntry(replay);
});

test('when storage fills up after a reload, the podium still has both parts', async () => {
  const game = round();
  game.play(record().recorder, 0, 719);
  await storedThrough(719);
  const [{ bytes }] = await store.list();
  const after = record(() => ReplayStore.open(bytes));
  game.play(after.recorder, 1000, 2500);
  const { firstFrame, summary } = await after.podium();
  expect([firstFrame, summary.finished, after.news[0].type]).toEqual([0, true, 'replay-not-saved']);
});
