/** One round of a cup at a glance: its mode, its arena, and its length or difficulty. */
import type { VNode } from 'preact';
import type { RoundPlan } from '../../../../shared/room/cup/plan';
import type { CupState } from '../../../../shared/room/messages';
import { Icon } from '../../widgets/icon';
import { MODE_WORDS } from '../../words';
import { detailText, venueTitle } from '../venue-words';

export function RoundLine({ round, lead }: { round: RoundPlan; lead?: string }): VNode {
  return (
    <div class="round-line">
      <span class={`mode-badge ${round.mode}`}>
        <Icon name={round.mode} />
      </span>
      <p class="grow">
        {lead && `${lead}: `}
        {MODE_WORDS[round.mode].name}{' '}
        <small>
          {venueTitle(round).name} · {detailText(round)}
        </small>
      </p>
    </div>
  );
}

/** The round that is on, or is next. There must be one. */
export function NextRoundLine({ cup: { rounds, index } }: { cup: CupState }): VNode {
  return <RoundLine lead={`Round ${index + 1} of ${rounds.length}`} round={rounds[index]} />;
}
