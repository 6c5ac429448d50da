/** Has a bare client pick an arena, and send whatever bytes a test likes when the room asks for it. */
import { ArenaLine } from '../../shared/room/arenas/line';
import { ARENA_FRAME } from '../../shared/room/wire';
import { BYTES, type BareClient } from './bare-client';

/** Resolves to the refusal, or to undefined once the room has it. */
export async function sendArena(
  client: BareClient,
  { hash, packed }: { hash: string; packed: Uint8Array },
  settings = {},
) {
  const line = new ArenaLine({
    send: (frame) => client.socket.send(Buffer.concat([Uint8Array.of(BYTES, ARENA_FRAME), frame])),
    find: () => packed,
  });
  const before = client.last('refusal');
  client.onArenaFrame = (frame) => line.hear(frame, performance.now());
  client.send({ type: 'settings', settings: { ...settings, arena: hash } });
  while (client.room.settings.arena !== hash) {
    if (client.last('refusal') !== before) return client.last('refusal')!.message;
    if (client.socket.readyState !== client.socket.OPEN) throw new Error('The host closed the socket');
    line.update(performance.now());
    await new Promise((resolve) => setTimeout(resolve, 8));
  }
}
