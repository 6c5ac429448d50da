/** For the HUD: which round of the cup this is. */
import type { VNode } from 'preact';
import type { Phase } from '../../../../shared/game/setup';
import type { RoomState } from '../../../../shared/room/messages';
import { Icon } from '../../widgets/icon';

export function CupBadge({ room: { cup }, phase }: { room: RoomState; phase: Phase }): VNode | null {
  if (!cup || cup.index >= cup.rounds.length || (phase !== 'countdown' && phase !== 'playing')) return null;
  return (
    <p class="cup-badge" role="status">
      <Icon name="cup" />
      <span>
        <span class="cup-badge-word">Round </span>
        {cup.index + 1} of {cup.rounds.length}
      </span>
    </p>
  );
}
