/** What the page does on first seeing a room that it has entered. */
import { MAX_SEATS } from '../../../shared/netcode/core/entities';
import type { RoomState } from '../../../shared/room/messages';
import { hasFreeSeat } from './seats';
import type { Session } from './session';

/** `lost` is the room being rejoined, as it last was. */
export function onArrival(session: Session, lost: RoomState | undefined, notify: (text: string) => void): () => void {
  let hasArrived = false;
  return session.room.watch((room) => {
    if (!room || session.solo || hasArrived) return;
    hasArrived = true;
    // A host that was restarted remembers nothing. Made again, the room would be public, and play something else.
    // A room that does remember knows better than the page, which may have missed its last change.
    if (lost?.code === room.code && room.isBlank && room.hostId === room.youId) {
      // Apart, since a player's arena that this page cannot send is refused, and the rest must not be.
      const { mode, arena, ...rest } = lost.settings;
      for (const settings of [rest, { mode, arena }]) session.link.command({ type: 'settings', settings });
    }
    if (!session.destination.spectate && session.you?.seat === undefined && !hasFreeSeat(room.members)) {
      notify(`All ${MAX_SEATS} seats are taken. You can watch until one is free.`);
    }
  });
}
