/** No known input makes a room throw, so this host runs in the test's process, where a room can be made to. */
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { RoomHost } from '../../shared/room/room-host';
import { startHost, type RunningHost } from '../host';
import { BareClient } from '../testing/bare-client';

let host: RunningHost;
beforeAll(async () => void (host = await startHost({ host: '127.0.0.1', port: 0, clientFolder: 'public' })));
afterEach(() => void vi.restoreAllMocks());
afterAll(() => host.stop());

const enter = (code: string) => BareClient.enter(host.localUrl.replace('localhost', '127.0.0.1'), { code });

test.each([
  ['tick', () => {}],
  ['command', (client: BareClient) => client.send({ type: 'start' })],
  ['leave', (client: BareClient) => client.leave()],
  ['drop', (client: BareClient) => client.socket.terminate()],
] as const)('a room that throws in %s tells its players and closes, and no other does', async (method, provoke) => {
  const entered = vi.spyOn(RoomHost.prototype, 'enter');
  const [sender, roommate, bystander] = [await enter('DOOMED'), await enter('DOOMED'), await enter('CALM')];
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const error = new Error('a fault');
  vi.spyOn(entered.mock.contexts[0] as RoomHost, method).mockImplementation(() => {
    throw error;
  });
  void provoke(sender);

  await roommate.closed;
  expect(roommate.last('ended')).toMatchObject({ reason: 'host-stopped', message: expect.stringMatching(/an error/) });
  expect(logged).toHaveBeenCalledWith(error);
  bystander.send({ type: 'settings', settings: { bots: 1 } });
  await expect.poll(() => bystander.room.members.some(({ bot }) => bot)).toBe(true);

  const again = await enter('DOOMED');
  expect(again.room.members).toHaveLength(1);
  bystander.send({ type: 'settings', settings: { bots: 0 } });
  await Promise.all([again.leave(), bystander.leave()]);
});
