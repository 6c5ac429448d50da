/** The Lab's screen, in reading order: the scenario, the two panes, the clock, the link, and the charts. */
import type { VNode } from 'preact';
import type { Pair } from '../../shared/lab/lab';
import { SCENARIO_IDS } from '../../shared/lab/scenarios';
import { suggestedFor } from '../../shared/lab/settings';
import { useStore } from '../ui/state/store';
import { Choice } from '../ui/widgets/fields';
import { Icon } from '../ui/widgets/icon';
import type { Bench } from './bench';
import { Charts } from './charts';
import { LinkPanel } from './link-panel';
import { Pane, type Easel } from './pane';
import type { Steering } from './steering';
import { TimeBar } from './time-bar';
import { SCENARIO_WORDS } from './words';

export function LabScreen({
  bench,
  steering,
  easels,
}: {
  bench: Bench;
  steering: Steering;
  easels: Pair<Easel>;
}): VNode {
  const { scenario } = useStore(bench.settings);
  return (
    <main class="lab">
      <header class="lab-head">
        <a
          class="button dark icon-only"
          href={location.pathname}
          aria-label="Back to the game"
          title="Back to the game"
        >
          <Icon name="left" />
        </a>
        <h1 class="shout">Netcode Lab</h1>
        <Choice
          label="Scenario"
          look="tabs"
          options={SCENARIO_IDS}
          value={scenario}
          text={(id) => SCENARIO_WORDS[id].name}
          onChange={(id) => bench.change(suggestedFor(id))}
        />
      </header>
      <p class="lab-story">{SCENARIO_WORDS[scenario].story}</p>
      <div class="lab-panes">
        <Pane bench={bench} side={0} easel={easels[0]} />
        <Pane bench={bench} side={1} easel={easels[1]} />
      </div>
      <TimeBar bench={bench} steering={steering} />
      <LinkPanel bench={bench} />
      <Charts bench={bench} />
    </main>
  );
}
