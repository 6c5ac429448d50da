/** The whole game on one card: controls, modes, power-ups and racing. */
import type { VNode } from 'preact';
import { MODES } from '../../../shared/game/setup';
import { POWER_UPS } from '../../../shared/game/view';
import { ControlsGuide } from '../hud/controls-guide';
import { Dialog } from '../widgets/dialog';
import { Icon } from '../widgets/icon';
import { KeyCap } from '../widgets/key-cap';
import { MODE_WORDS, POWER_UP_WORDS } from '../words';

export function HelpDialog(): VNode {
  return (
    <Dialog title="How to play" width="wide">
      <div class="well">
        <ControlsGuide />
      </div>
      <div class="columns">
        <section class="stack">
          <h3>Modes</h3>
          {MODES.map((mode) => (
            <p key={mode} class="legend">
              <span class={`mode-badge ${mode}`}>
                <Icon name={mode} />
              </span>
              <span>
                {MODE_WORDS[mode].name} <small>{MODE_WORDS[mode].aim}</small>
              </span>
            </p>
          ))}
          <h3>Gems</h3>
          <p class="row">
            {Object.entries({ Red: 1, Yellow: 2, Blue: 5 }).map(([colour, points]) => (
              <span key={colour} class={`gem-worth gem-${points}`}>
                {colour} {points}
              </span>
            ))}
          </p>
        </section>
        <section class="stack">
          <h3>Power-ups</h3>
          {POWER_UPS.map((powerUp) => (
            <p key={powerUp} class="legend">
              <span class={`mode-badge ${powerUp}`}>
                <Icon name={powerUp} />
              </span>
              <span>
                {POWER_UP_WORDS[powerUp].name} <small>{POWER_UP_WORDS[powerUp].effect}</small>
              </span>
            </p>
          ))}
        </section>
      </div>
      <section class="stack">
        <h3>Racing</h3>
        <div class="columns">
          <p class="legend">
            <span class="mode-badge race">
              <Icon name="checkpoint" />
            </span>
            <span>
              Checkpoints <KeyCap action="checkpoint" />
              <small>Pass every arch in order. A fall takes you back to the last one, and so does this button.</small>
            </span>
          </p>
          <p class="legend">
            <span class="mode-badge race">
              <Icon name="again" />
            </span>
            <span>
              Time trial <KeyCap action="restart" />
              <small>Race the ghost of your best run, for medals. This button starts again at once.</small>
            </span>
          </p>
        </div>
      </section>
    </Dialog>
  );
}
