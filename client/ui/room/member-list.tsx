/** Who is in the room, people first. */
import type { VNode } from 'preact';
import type { Member, RoomState } from '../../../shared/room/messages';
import { useShell } from '../state/shell';
import { Button } from '../widgets/button';
import { Marble, Name } from '../widgets/player';

function rolesOf(member: Member, room: RoomState): string[] {
  const roles = {
    You: member.id === room.youId,
    Host: member.id === room.hostId,
    Bot: member.bot,
    Watching: member.seat === undefined,
    Away: !member.connected,
  };
  return Object.entries(roles).flatMap(([role, holds]) => (holds ? [role] : []));
}

export function MemberList({ room }: { room: RoomState }): VNode {
  const shell = useShell();
  const { link, isHost, you } = shell.session.value;
  const spectating = you?.seat === undefined;
  const members = [...room.members].sort((a, b) => Number(a.bot) - Number(b.bot));
  return (
    <div class="stack">
      <ul class="list members" aria-label="Members">
        {members.map((member) => (
          <li key={member.id}>
            <Marble design={member.design} />
            <Name of={member} />
            {rolesOf(member, room).map((role) => (
              <span key={role} class={`chip ${role.toLowerCase()}`}>
                {role}
              </span>
            ))}
            {isHost && member.id !== room.youId && !member.bot && (
              <Button
                size="small"
                label={`Kick ${member.name}`}
                onClick={() => link.command({ type: 'kick', memberId: member.id })}
              >
                Kick
              </Button>
            )}
          </li>
        ))}
      </ul>
      <div class="row even">
        <Button size="small" icon="brush" onClick={() => shell.openDialog('marble')}>
          Your marble
        </Button>
        <Button size="small" icon="eye" onClick={() => link.command({ type: 'spectate', spectate: !spectating })}>
          {spectating ? 'Take a seat' : 'Spectate'}
        </Button>
      </div>
    </div>
  );
}
