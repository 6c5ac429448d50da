/** The ready-made cups beside the player's own, with the rounds of the chosen one. */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { isBuiltIn } from '../../../../shared/game/setup';
import type { CupPlan } from '../../../../shared/room/cup/plan';
import { POINTS_BY_PLACE } from '../../../../shared/room/cup/points';
import { READY_MADE_CUPS } from '../../../../shared/room/cup/ready-made';
import { cardsIn, useOffers } from '../../../arenas/offers';
import { useShell } from '../../state/shell';
import { useStore } from '../../state/store';
import { Button } from '../../widgets/button';
import { Dialog } from '../../widgets/dialog';
import { Choice } from '../../widgets/fields';
import { Icon } from '../../widgets/icon';
import { BotSettings } from '../match-settings';
import './chooser.css';
import { CupEditor, nameToPlayUnder } from './editor';
import { RoundLine } from './round-line';

const OPTIONS = [...READY_MADE_CUPS, 'own'] as const;

const idOf = (option: (typeof OPTIONS)[number]): string => (option === 'own' ? option : option.name);

export function CupChooser({ onStart }: { onStart(cup: CupPlan): void }): VNode {
  const shell = useShell();
  const preferences = useStore(shell.preferences);
  const { ownCup, chosenCup } = preferences;
  const chosen = OPTIONS.find((option) => idOf(option) === chosenCup) ?? OPTIONS[0];
  const { name, rounds } = chosen === 'own' ? { ...ownCup, name: nameToPlayUnder(ownCup) } : chosen;
  const offers = useOffers();
  const cards = cardsIn(offers);
  const lost = rounds.findIndex(({ arena }) => !isBuiltIn(arena) && !cards.some(({ hash }) => hash === arena));
  const chooser = useRef<HTMLDivElement>(null);
  // A dialog that scrolls would otherwise take the focus itself.
  useLayoutEffect(() => chooser.current?.querySelector<HTMLElement>('input:checked')?.focus(), []);

  return (
    <Dialog title="Cups" width="wide">
      <div ref={chooser} class="cup-chooser">
        <div class="stack">
          <Choice
            label="Cup"
            look="tiles"
            options={OPTIONS}
            value={chosen}
            text={(option) => (option === 'own' ? 'Your own' : option.name)}
            picture={(option) => <Icon name={option === 'own' ? 'brush' : 'cup'} />}
            onChange={(option) => shell.preferences.change({ chosenCup: idOf(option) })}
          />
          <p class="note cup-rules">
            Places are worth {POINTS_BY_PLACE.slice(0, 5).join(', ')} points and so on. Ties and teams share theirs. A
            tie for the cup goes to the most rounds won, and then to the better last round.
          </p>
        </div>
        <div class="stack">
          {chosen === 'own' ? (
            <CupEditor cup={ownCup} cards={cards} onChange={(ownCup) => shell.preferences.change({ ownCup })} />
          ) : (
            <>
              <p>{chosen.blurb}</p>
              <ol class="cup-rounds" aria-label="Rounds">
                {rounds.map((round, index) => (
                  <li key={index}>
                    <RoundLine round={round} />
                  </li>
                ))}
              </ol>
            </>
          )}
          {lost >= 0 && offers.own && offers.hosts && offers.shipped && (
            <p class="error" role="alert">
              The arena of round {lost + 1} has been changed or deleted. Choose it again, or another.
            </p>
          )}
          <div class="stack cup-bots">
            {shell.session.value.backdrop && (
              <BotSettings {...preferences} fewest={1} onChange={(changes) => shell.preferences.change(changes)} />
            )}
          </div>
          <Button
            tone="sunny"
            size="large"
            icon="play"
            disabled={rounds.length === 0 || lost >= 0}
            onClick={() => onStart({ name, rounds })}
          >
            Start cup
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
