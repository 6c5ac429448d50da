/** Whom a spectator is following, and the way back to playing. */
import type { VNode } from 'preact';
import type { Seat } from '../../../shared/netcode/core/entities';
import type { RoomState } from '../../../shared/room/messages';
import type { Session } from '../state/session';
import { Button } from '../widgets/button';
import { Marble, Name } from '../widgets/player';

interface SpectatorBarProps {
  session: Session;
  room: RoomState;
  watching?: Seat;
}

export function SpectatorBar({ session, room, watching }: SpectatorBarProps): VNode {
  const followed = room.members.find(({ seat }) => seat !== undefined && seat === watching);
  return (
    <section class="spectator-bar card" aria-label="Spectating">
      <Button size="small" icon="left" label="Previous marble" onClick={() => session.watchNext(-1)} />
      {followed && <Marble design={followed.design} />}
      <p class="grow" role="status">
        <small>Watching</small> {followed ? <Name of={followed} /> : 'Whole arena'}
      </p>
      <Button size="small" icon="right" label="Next marble" onClick={() => session.watchNext(1)} />
      <Button tone="sunny" size="small" onClick={() => session.link.command({ type: 'spectate', spectate: false })}>
        Join the game
      </Button>
    </section>
  );
}
