/** Solo play is a whole room inside the worker: the same host and relay as online, over a link in memory. */
import { Relay } from '../../../shared/netcode/affection/relay';
import { connectedPair } from '../../../shared/netcode/core/connection';
import { ending } from '../../../shared/room/endings';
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
    netcode: new Relay(),
    random: Math.random,
    nowMs: performance.now(),
  });
  const [hostEnd, playerEnd] = connectedPair();
  const guest: Guest = { connection: hostEnd, tell: listener.tellPage };
  host.enter(guest, entry.value);
  if (destination.start) host.command(guest, { type: 'start' });
  listener.onConnection(playerEnd);
  return {
    transport: 'local',
    update: (nowMs) => host.tick(nowMs),
    command: (command) => host.command(guest, command),
    leave: () => host.leave(guest),
  };
}
