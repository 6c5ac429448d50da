import { expect, onTestFinished, test } from 'vitest';
import { DEFAULT_SETTINGS, SETTINGS_KEPT_MS } from '../../shared/room/messages';
import { MAX_EMPTIED_ROOMS } from '../limits';
import { BareClient } from '../testing/bare-client';
import { startHost } from '../testing/host-process';
import { EmptiedRooms } from './emptied-rooms';

const SUMO = { ...DEFAULT_SETTINGS, mode: 'sumo', private: true } as const;

test('settings are kept for ten minutes from when the room last emptied', () => {
  const rooms = new EmptiedRooms();
  rooms.remember('AGAIN', DEFAULT_SETTINGS, 0);
  rooms.remember('ONCE', SUMO, 0);
  rooms.remember('AGAIN', SUMO, 1000);
  expect(rooms.recall('ONCE', SETTINGS_KEPT_MS - 1)).toEqual(SUMO);
  expect(rooms.recall('ONCE', SETTINGS_KEPT_MS)).toBeUndefined();
  expect(rooms.all(SETTINGS_KEPT_MS)).toEqual([{ code: 'AGAIN', settings: SUMO, leftMs: 1000 }]);
});

test('beyond the limit, the oldest are forgotten', () => {
  const rooms = new EmptiedRooms();
  for (let index = 0; index < MAX_EMPTIED_ROOMS + 5; index++) rooms.remember(`ROOM${index}`, SUMO, 0);
  expect([rooms.all(0).length, rooms.all(0)[0].code]).toEqual([MAX_EMPTIED_ROOMS, 'ROOM5']);
});

test('a link or a typed code opens an emptied room again as it last was', async () => {
  const host = await startHost();
  onTestFinished(async () => void (await host.stop()));
  const leave = async (client: BareClient) => {
    await client.leave();
    await expect.poll(() => host.metric('marble_arena_rooms')).toBe(0);
  };
  const ada = await BareClient.enter(host.url, { create: { private: true } });
  const { code } = ada.room;
  ada.send({ type: 'settings', settings: { mode: 'sumo' } });
  await leave(ada);

  const byLink = await BareClient.enter(host.url, { code });
  expect([byLink.room.settings, await host.rooms()]).toEqual([SUMO, []]);
  await leave(byLink);
  const byCode = await BareClient.enter(host.url, { code, create: undefined });
  expect(byCode.room).toMatchObject({ settings: SUMO, hostId: byCode.room.youId });
});
