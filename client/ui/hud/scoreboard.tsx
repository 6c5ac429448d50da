/** A row for each player, leader first. A small screen shows the leaders and you; a screen reader gets them all. */
import type { VNode } from 'preact';
import type { Seat } from '../../../shared/netcode/core/entities';
import type { Standing } from '../state/standings';
import { Marble, Name, TeamBadge } from '../widgets/player';

interface ScoreboardProps {
  standings: Standing[];
  focusSeat?: Seat;
  inTeams: boolean;
}

export function Scoreboard({ standings, focusSeat, inTeams }: ScoreboardProps): VNode {
  return (
    <table class={`scoreboard ${standings.length > 8 ? 'crowded' : ''}`} aria-label="Scoreboard">
      <tbody>
        {standings.map(({ member, seat, team, points }) => (
          <tr key={member.id} class={member.connected ? undefined : 'away'} aria-current={seat === focusSeat}>
            <td>
              <div class="who">
                <Marble design={member.design} team={inTeams ? team : undefined} />
                <Name of={member} />
                {inTeams && <TeamBadge team={team} />}
              </div>
            </td>
            <td class="points">
              {/* A new key makes a new element, which plays its entrance again. */}
              <span key={points}>{points}</span>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
