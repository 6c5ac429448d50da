/** What a room shows of players' arenas: one on its way in, a round that waits for one, and the way to keep one. */
import type { VNode } from 'preact';
import { hashesOf } from '../../shared/room/arenas/intake';
import type { ArenaCard, ArenaNews, RoomState } from '../../shared/room/messages';
import { venuesIn } from '../../shared/room/venues';
import { arenaCards } from '../ui/room/venue-words';
import { useShell } from '../ui/state/shell';
import { Button } from '../ui/widgets/button';
import { Name } from '../ui/widgets/player';
import { MODE_WORDS } from '../ui/words';
import { isWorthKeeping, useOffers } from './offers';

export const roomCards = (room: RoomState): ArenaCard[] =>
  hashesOf(venuesIn(room)).flatMap((hash) => arenaCards.get(hash) ?? []);

export function KeepButton({ card: { hash } }: { card: ArenaCard }): VNode {
  const { link } = useShell().session.value;
  return (
    <Button size="small" tone="teal" icon="star" onClick={() => link.ownArena({ hash })}>
      Keep a copy
    </Button>
  );
}

/** Under the picker, while the settings name a player's arena. */
export function OwnArenaNote({ room: { settings } }: { room: RoomState }): VNode | null {
  const { solo } = useShell().session.value;
  const offers = useOffers();
  const card = arenaCards.get(settings.arena);
  if (!card) return null;
  return (
    <>
      {!card.modes.includes(settings.mode) && (
        <p class="arena-lacks" role="status">
          This arena lacks the parts for {MODE_WORDS[settings.mode].name}.
        </p>
      )}
      {!solo && isWorthKeeping(offers, card.hash) && <KeepButton card={card} />}
    </>
  );
}

export function ArenaNewsBar({ room, news: { upload, wait } }: { room: RoomState; news: ArenaNews }): VNode | null {
  const memberOf = (memberId: number): RoomState['members'][number] | undefined =>
    room.members.find(({ id }) => id === memberId);
  if (wait) {
    const [first, ...others] = wait.memberIds.filter((id) => id !== room.youId).flatMap((id) => memberOf(id) ?? []);
    return first ? (
      <div class="arena-news" role="status">
        <p>
          Waiting for <Name of={first} /> {others.length > 0 && `and ${others.length} more `}to get the arena
        </p>
        <small>
          Starting within {wait.seconds} s.{room.hostId === room.youId && ' Press Start again to go now.'}
        </small>
      </div>
    ) : null;
  }
  if (!upload) return null;
  const sender = memberOf(upload.memberId);
  const isYours = upload.memberId === room.youId;
  return (
    <div class="arena-news" role="status">
      <p>
        {upload.share === 1 ? (
          'Checking the arena…'
        ) : isYours || !sender ? (
          'Sending the arena…'
        ) : (
          <>
            <Name of={sender} /> {sender.connected ? 'is sending an arena…' : 'will send the rest of an arena'}
          </>
        )}
      </p>
      <progress aria-label="Upload" value={upload.share} />
    </div>
  );
}
