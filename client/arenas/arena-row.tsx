/** One arena in a list: its theme's colours, its words, the modes that it has the parts for, and what can be done with it. */
import type { ComponentChildren, VNode } from 'preact';
import type { ArenaCard } from '../../shared/room/messages';
import { sceneryFor, THEMES } from '../render/themes';
import { sizeText } from '../replay/words';
import { Icon } from '../ui/widgets/icon';
import { MODE_WORDS } from '../ui/words';

export function ArenaRow({ card, children }: { card: ArenaCard; children: ComponentChildren }): VNode {
  const { air, paint } = THEMES[sceneryFor(card.theme)];
  const colours = { '--sky': air.midSky, '--haze': air.haze, '--floor': paint.floor, '--side': paint.side };
  return (
    <li class="arena-row" aria-label={card.name}>
      <div class="arena-poster" style={colours} aria-hidden="true">
        {card.modes.map((mode) => (
          <span key={mode} class={`mode-badge ${mode}`}>
            <Icon name={mode} />
          </span>
        ))}
      </div>
      <div class="arena-facts">
        <h4 dir="auto">{card.name}</h4>
        {card.blurb && <p dir="auto">{card.blurb}</p>}
        <small>
          {card.modes.map((mode) => MODE_WORDS[mode].name).join(', ') || 'Unfinished'} · {sizeText(card.bytes)}
        </small>
      </div>
      <div class="arena-actions">{children}</div>
    </li>
  );
}
