/** Solo play is a whole room inside the worker: the same host and server as online, over a link in memory. */
import { connectedPair } from '../../../shared/netcode/core/connection';
import { createMarbleServer } from '../../../shared/play/server';
import { ending } from '../../../shared/room/endings';
import { inEpoch } from '../../../shared/room/epoch';
import { RoomHost, type Guest } from '../../../shared/room/room-host';
import { check, entrySchema, settingsSchema } from '../../../shared/room/schemas';
import type { Destination } from '../game-link';
import type { AccessListener, RoomAccess } from './room-access';

export function openSoloRoom(
  destination: Extract<Destination, { kind: 'solo' }>,
  listener: AccessListener,
): RoomAccess | undefined {
  const refuse = (message: string): undefined =>
    void listener.tellPage({ type: 'ended', ...ending('refused', message) });
  const entry = check(entrySchema, destination);
  if (!entry.ok) return refuse(entry.message);
  const settings = check(settingsSchema, destination.settings);
  if (!settings.ok) return refuse(settings.message);

  const host = new RoomHost({
    code: 'SOLO',
    settings: settings.value,
    createServer: (model) => createMarbleServer({ model, seed: Math.floor(Math.random() * 2 ** 32) }),
    random: Math.random,
    nowMs: performance.now(),
  });
  const [hostEnd, playerEnd] = connectedPair();
  const guest: Guest = {
    connection: hostEnd,
    tell: (notice) =>
      notice.type === 'netcode'
        ? listener.onConnection(inEpoch(playerEnd, notice.epoch), notice.model)
        : listener.tellPage(notice),
  };
  host.enter(guest, entry.value);
  if (destination.start) host.command(guest, { type: 'start' });
  return {
    transport: 'local',
    isOutOfTouch: false,
    update: (nowMs) => host.tick(nowMs),
    command(command) {
      host.command(guest, command);
      // Menus send commands, and in a menu the game is paused and nothing ticks.
      host.announceChanges();
    },
    leave: () => host.leave(guest),
  };
}
