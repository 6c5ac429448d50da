/** The whole worker, with the courses' code held back for as long as a test likes. */
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { arenaFor, loadCourses } from '../../../shared/game/arenas';
import { MODELS } from '../../../shared/netcode/model-names';
import { profileOf, VirtualRoom } from '../../../shared/room/testing/virtual-room';
import { LOADING_LIMIT_MS } from './arena-loader';
import { joinWithWorker, last, post, run, startWorker, world } from './testing/fake-host';

// The host's, which are not the worker's.
await loadCourses();

let download: { arrive(): void; fail(): void; isAskedFor: boolean };

beforeEach(() => {
  const arrival = new Promise<void>((arrive, fail) => (download = { arrive, fail, isAskedFor: false }));
  vi.doMock('../../../shared/game/arenas/index', async (importOriginal) => {
    const arenas = await importOriginal<typeof import('../../../shared/game/arenas')>();
    const loadArena: typeof arenas.loadArena = async (id, mode) => {
      if (arenas.isLoaded(id, mode)) return;
      download.isAskedFor = true;
      await arrival;
      await arenas.loadArena(id, mode);
    };
    return { ...arenas, loadArena };
  });
});
afterEach(() => void vi.useRealTimers());

const command = (command: object) => world.room.host.command(world.socket, command);
const profile = profileOf('Ada');
const views = () =>
  world.told.flatMap((message) => (message.type === 'frames' ? message.frames : [])).map(({ view }) => view);

/** Lets imports go on, and time pass, until it is so. */
const until = (isSo: () => unknown) =>
  vi.waitUntil(async () => (await run(0.1), isSo()), { timeout: 20_000, interval: 1 });

async function playOn(mode: string, arena: string) {
  post({ type: 'read', count: Infinity });
  await until(() => views().at(-1)?.setup.mode === mode && views().at(-1)?.setup.arena === arena);
}

/** The page has been given each arena before its first frame, and has never been told of trouble. */
function expectCoursesFirst() {
  let course: string | undefined;
  for (const message of world.told) {
    if (message.type === 'arena') course = message.arena.id;
    for (const { view } of message.type === 'frames' ? message.frames : []) expect(view.setup.arena).toBe(course);
  }
  expect([last('ended'), last('loading')?.name, last('state')?.state]).toEqual([undefined, undefined, 'playing']);
}

test.each(MODELS)('under %s, a race that starts before its course has come is joined when it has', async (model) => {
  await joinWithWorker(new VirtualRoom({ model }), { unrecorded: true });
  await playOn('hunt', 'meadow');
  expect(download.isAskedFor).toBe(false);

  command({ type: 'settings', settings: { mode: 'race' } });
  command({ type: 'start' });
  await run(4);
  expect([last('loading')?.name, last('state')?.state]).toEqual(['Garden Run', 'playing']);
  expect(views().at(-1)!.setup.mode).toBe('hunt');
  post({ type: 'ping' });
  expect(world.told.at(-1)).toEqual({ type: 'alive' });

  download.arrive();
  await playOn('race', 'meadow');
  const { frame, phase, marbles } = views().at(-1)!;
  expect(Math.abs(frame - world.room.server.frame)).toBeLessThan(60);
  const [start] = arenaFor('meadow', 'race').starts;
  expect([phase, marbles[0].position]).toEqual(['playing', start.position.map((at) => expect.closeTo(at, 1))]);
  expectCoursesFirst();
});

test('a spectator who arrives in mid-cup gets each round’s arena, and loads the course during the round before', async () => {
  const room = new VirtualRoom();
  const bo = { connection: { send() {}, receive: () => undefined }, tell() {} };
  const rounds = [
    { mode: 'sumo', arena: 'crater' },
    { mode: 'race', arena: 'skyway' },
    { mode: 'race', arena: 'meadow' },
    { mode: 'hunt', arena: 'meadow' },
  ];
  room.host.enter(bo, { profile: profileOf('Bo') });
  room.host.command(bo, { type: 'cup', cup: { name: 'Cup', rounds } });
  await joinWithWorker(room, { spectate: true, unrecorded: true });
  await playOn('sumo', 'crater');
  await until(() => download.isAskedFor);
  expect(last('loading')).toBeUndefined();

  download.arrive();
  for (const [index, { mode, arena }] of rounds.slice(1).entries()) {
    room.host.command(bo, { type: 'skip', index });
    room.host.command(bo, { type: 'start' });
    await playOn(mode, arena);
  }
  expectCoursesFirst();
});

test('a course that the room has left again is no longer waited for, and its failure ends nothing', async () => {
  await joinWithWorker(new VirtualRoom({ mode: 'race' }), { unrecorded: true });
  await until(() => last('loading')?.name && download.isAskedFor);
  command({ type: 'settings', settings: { mode: 'sumo' } });
  await playOn('sumo', 'meadow');
  download.fail();
  await vi.dynamicImportSettled();
  await run(1);
  expectCoursesFirst();
});

const ALONE = [
  {
    kind: 'solo',
    settings: { mode: 'race', arena: 'skyway', model: 'predict' },
    start: true,
    unrecorded: true,
    profile,
  },
  { kind: 'trial', course: 'skyway', profile },
] as const;

test.each(ALONE)('$kind play waits for its course, and then has its whole countdown', async (destination) => {
  await startWorker(destination);
  await until(() => last('loading')?.name === 'Skyway');
  await run(5);
  download.arrive();
  await vi.dynamicImportSettled();
  await playOn('race', 'skyway');
  const { frame, setup } = views().find((view) => view.racers)!;
  expect(setup.startFrame - frame).toBeGreaterThan(300);
  expectCoursesFirst();
});

test.each(ALONE)('$kind play says when its course fails to load', async (destination) => {
  await startWorker(destination);
  await until(() => download.isAskedFor);
  download.fail();
  await until(() => last('ended'));
  expect(last('ended')!.message).toMatch(/^The Skyway course could not be loaded/);
});

test('a time trial whose own code fails to load does not blame its course', async () => {
  vi.doMock('./trial-room', () => Promise.reject(new Error('offline')));
  onTestFinished(() => void vi.doUnmock('./trial-room'));
  await startWorker(ALONE[1]);
  download.arrive();
  await until(() => last('ended'));
  expect(last('ended')!.message).toMatch(/^The time trial could not be loaded/);
});

test('a download that hangs is given up', async () => {
  await startWorker(ALONE[1]);
  await until(() => download.isAskedFor);
  await run(LOADING_LIMIT_MS / 1000);
  expect(last('ended')?.reason).toBe('unreachable');
  download.arrive();
});
