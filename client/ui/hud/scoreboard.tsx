/** A row for each player, leader first. A small screen shows the leaders and you; a screen reader gets them all. */
import type { VNode } from 'preact';
import type { Seat } from '../../../shared/netcode/core/entities';
import type { Member } from '../../../shared/room/messages';
import { byPlace, gapsToLeader } from '../state/race';
import type { Round } from '../state/round';
import { rankPlayers } from '../state/standings';
import { Marble, Name, TeamBadge } from '../widgets/player';
import { gapText, raceTimeText } from '../words';

/** A `Round`, or a view. */
type Scores = Pick<Round, 'phase' | 'scores' | 'teamScores' | 'racers'>;

interface Row {
  member: Member;
  seat: Seat;
  /** In a mode with teams. */
  team?: 0 | 1;
  /** In a race, where the score does not say it. */
  place?: number;
  score: number | string;
}

function pointRows({ scores, teamScores }: Scores, members: readonly Member[]): Row[] {
  return rankPlayers(scores, members).map(({ member, seat, team, points }) => ({
    member,
    seat,
    team: teamScores && team,
    score: points,
  }));
}

/** Beside each name is a finishing time, or else how far they are behind the leader. */
function raceRows({ racers = [], phase }: Scores, members: readonly Member[]): Row[] {
  const placed = byPlace(racers);
  const gaps = gapsToLeader(placed);
  return placed.flatMap(({ seat, place, splits, hasFinished }, row) => {
    const member = members.find((each) => each.seat === seat);
    const gap = gaps[row];
    const unfinished = phase === 'podium' ? 'No time' : gap ? gapText(gap) : '';
    return member ? [{ member, seat, place, score: hasFinished ? raceTimeText(splits.at(-1)!) : unfinished }] : [];
  });
}

export function Scoreboard(props: { of: Scores; members: readonly Member[]; focusSeat?: Seat }): VNode {
  const { of, members, focusSeat } = props;
  const rows = (of.racers ? raceRows : pointRows)(of, members);
  return (
    <table class={`scoreboard ${of.racers ? 'timed' : ''} ${rows.length > 8 ? 'crowded' : ''}`} aria-label="Scoreboard">
      <tbody>
        {rows.map(({ member, seat, team, place, score }) => (
          <tr key={member.id} class={member.connected ? undefined : 'away'} aria-current={seat === focusSeat}>
            <td>
              <div class="who" data-place={place}>
                <Marble design={member.design} team={team} />
                <Name of={member} />
                {team !== undefined && <TeamBadge team={team} />}
              </div>
            </td>
            <td class="points">
              {/* A new key makes a new element, which plays its entrance again. */}
              <span key={score}>{score}</span>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
