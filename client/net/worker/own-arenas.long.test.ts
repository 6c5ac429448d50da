/** The whole worker in solo play, on arenas from the player's library. */
import 'fake-indexeddb/auto';
import { afterEach, expect, test, vi } from 'vitest';
import { nextEpoch } from '../../../shared/room/epoch';
import { packedOf, yard } from '../../../shared/room/testing/own-arenas';
import { profileOf, VirtualRoom } from '../../../shared/room/testing/virtual-room';
import { library } from '../../arenas/library';
import { joinWithWorker, last, post, run, startWorker, world } from './testing/fake-host';

const hashes: string[] = [];
for (const name of ['A', 'B', 'C', 'D']) {
  hashes.push((await library.put({ doc: yard(name), file: (await packedOf(yard(name))).file })).hash);
}
afterEach(() => void vi.useRealTimers());

const until = (isSo: () => unknown) =>
  vi.waitUntil(async () => (await run(0.05), isSo()), { timeout: 60_000, interval: 1 });
const setup = () => last('frames')?.frames.at(-1)!.view.setup;
const solo = { kind: 'solo', profile: profileOf('Ada'), start: true, unrecorded: true } as const;

test.each(['affection', 'predict'] as const)(
  'under %s, a cup of many arenas never has more than two open',
  async (model) => {
    const rounds = hashes.map((arena) => ({ mode: 'hunt' as const, arena }));
    await startWorker({ ...solo, settings: { model, bots: 1 }, cup: { name: 'Ours', rounds } });
    post({ type: 'read', count: Infinity });
    const { isLoaded } = await import('../../../shared/game/arenas');
    for (const [index, hash] of hashes.entries()) {
      await until(() => setup()?.arena === hash && !setup()!.warmUp);
      expect([last('arena')!.arena.name, last('arenas')!.cards![0].hash]).toEqual(['ABCD'[index], hash]);
      expect(hashes.filter((each) => isLoaded(each, 'hunt')).length).toBeLessThanOrEqual(2);
      post({ type: 'command', command: { type: 'skip', index } });
    }
    expect(last('ended')).toBeUndefined();
  },
);

test('while a host that simulates builds the arena, the player sees it loading, and no trouble', async () => {
  await joinWithWorker(new VirtualRoom(), { unrecorded: true });
  await until(() => last('state'));
  const { isLoaded } = await import('../../../shared/game/arenas');
  const epoch = nextEpoch(world.room.host.netcode.epoch);
  const announce = () =>
    world.socket.tell({ type: 'netcode', model: 'predict', epoch, needs: { arena: hashes[0], mode: 'hunt' } });
  // The room has not begun that epoch, so none of its packets come.
  announce();
  await until(() => isLoaded(hashes[0], 'hunt'));
  await run(3);
  post({ type: 'ping' });
  expect([last('state')!.state, last('loading')!.name, world.told.at(-1)!.type]).toEqual([
    'playing',
    'the arena',
    'alive',
  ]);

  world.room.host.command(world.socket, { type: 'settings', settings: { model: 'predict' } });
  announce();
  expect(last('loading')!.name).toBe('the arena');
  await until(() => last('loading')!.name === undefined);
  expect([last('state')!.state, last('ended')]).toEqual(['playing', undefined]);
});

test('an arena that is nowhere to be found ends the game with the cause', async () => {
  await startWorker({ ...solo, settings: { arena: 'f'.repeat(64) } });
  vi.stubGlobal('fetch', async () => new Response('', { status: 404 }));
  await until(() => last('ended'));
  expect(last('ended')).toMatchObject({ reason: 'no-arena', message: expect.stringMatching(/not in your library/) });
});
