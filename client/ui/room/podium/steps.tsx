/** The three steps, or two for teams. */
import type { VNode } from 'preact';
import type { Face } from '../../../../shared/room/messages';
import { Icon } from '../../widgets/icon';
import { Marble, Name, TeamBadge } from '../../widgets/player';
import { placeText } from '../../words';

/** More players than this on one step are counted, not named. */
const NAMED_PER_STEP = 3;

export interface Step {
  place: number;
  members: Face[];
  /** Points, a time, or a team's goals. */
  score: string;
  team?: 0 | 1;
}

export const pointsText = (points: number): string => (points === 1 ? '1 point' : `${points} points`);

/** In the order in which they stand. */
export function topThree<T extends { member: Face; place: number }>(all: T[], score: (one: T) => string): Step[] {
  return [2, 1, 3].flatMap((place) => {
    const placed = all.filter((each) => each.place === place);
    return placed.length > 0 ? [{ place, members: placed.map(({ member }) => member), score: score(placed[0]) }] : [];
  });
}

function PodiumStep({ place, members, score, team, crowned }: Step & { crowned: boolean }): VNode {
  const named = members.slice(0, NAMED_PER_STEP);
  return (
    <li class={`step place-${place} ${team === undefined ? '' : `team-${team}`}`}>
      {crowned && <Icon name="crown" />}
      <div class="step-marbles">
        {named.map(({ id, design }) => (
          <Marble key={id} design={design} pixels={160} team={team} />
        ))}
      </div>
      <div class="step-block">
        <b class="row">
          {team !== undefined && <TeamBadge team={team} />}
          {team === undefined ? placeText(place) : score}
        </b>
        {named.map((member) => (
          <Name key={member.id} of={member} />
        ))}
        {members.length > named.length && <span>and {members.length - named.length} more</span>}
        {team === undefined && <small>{score}</small>}
      </div>
    </li>
  );
}

export function Steps({ steps, crowned }: { steps: Step[]; crowned: boolean }): VNode {
  return (
    <ol class="steps">
      {steps.map((step) => (
        <PodiumStep key={step.team ?? step.place} {...step} crowned={crowned && step.place === 1} />
      ))}
    </ol>
  );
}
