/** The power-up in hand with the key that uses it, and a ring that runs down while one is at work. */
import type { VNode } from 'preact';
import type { Round } from '../state/round';
import { Icon } from '../widgets/icon';
import { KeyCap } from '../widgets/key-cap';
import { POWER_UP_WORDS } from '../words';

export function PowerUpOrb({ round: { held, active } }: { round: Round }): VNode {
  const shown = held ?? active?.powerUp;
  return (
    <span key={shown} class={`orb ${shown ?? 'vacant'}`}>
      <Icon name={shown ?? 'super-speed'} />
      {active && (
        <svg class="orb-timer" viewBox="0 0 40 40" aria-hidden="true">
          <circle cx="20" cy="20" r="17" pathLength="1" stroke-dasharray={`${active.left} 1`} />
        </svg>
      )}
    </span>
  );
}

export function PowerUpSlot({ round }: { round: Round }): VNode {
  return (
    <div class="power-up" role="status" aria-label="Power-up">
      <PowerUpOrb round={round} />
      {round.held && (
        <p>
          {POWER_UP_WORDS[round.held].name} <KeyCap action="use" />
        </p>
      )}
    </div>
  );
}
