/** Whom a spectator or a finisher is following, and a spectator's way back to playing. */
import type { VNode } from 'preact';
import type { Seat } from '../../../shared/netcode/core/entities';
import type { RoomState } from '../../../shared/room/messages';
import { hasFreeSeat } from '../state/seats';
import type { Session } from '../state/session';
import { Button } from '../widgets/button';
import { Marble, Name, TeamBadge } from '../widgets/player';

interface SpectatorBarProps {
  session: Session;
  room: RoomState;
  watching?: Seat;
  /** That of the marble being watched, in a mode with teams. */
  team?: 0 | 1;
}

export function SpectatorBar({ session, room, watching, team }: SpectatorBarProps): VNode {
  const followed = room.members.find(({ seat }) => seat !== undefined && seat === watching);
  const canJoin = hasFreeSeat(room.members);
  return (
    <section class="spectator-bar card" aria-label="Spectating">
      <Button size="small" icon="left" label="Previous marble" onClick={() => session.watchNext(-1)} />
      {followed && <Marble design={followed.design} team={team} />}
      <p class="grow" role="status">
        <small>Watching {team !== undefined && <TeamBadge team={team} />}</small>{' '}
        {followed ? <Name of={followed} /> : session.round.value?.racers ? 'The leader' : 'Whole arena'}
      </p>
      <Button size="small" icon="right" label="Next marble" onClick={() => session.watchNext(1)} />
      {session.you?.seat === undefined && (
        <Button
          tone="sunny"
          size="small"
          disabled={!canJoin}
          onClick={() => session.link.command({ type: 'spectate', spectate: false })}
        >
          {canJoin ? 'Join the game' : 'No free seat'}
        </Button>
      )}
    </section>
  );
}
