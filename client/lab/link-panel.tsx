/** The link's conditions, and what is drawn over the panes. Both panes always get the same. */
import type { VNode } from 'preact';
import {
  LINK_PRESETS,
  MAX_BURST_LENGTH,
  MAX_DUPLICATES_PERCENT,
  MAX_JITTER_MS,
  MAX_LOSS_PERCENT,
  MAX_RTT_MS,
  type LabSettings,
} from '../../shared/lab/settings';
import { useStore } from '../ui/state/store';
import { Button } from '../ui/widgets/button';
import { Choice, Slider, Toggle } from '../ui/widgets/fields';
import type { Bench } from './bench';
import { PRESET_WORDS, TROUBLE_WORDS } from './words';

const PRESETS = Object.keys(LINK_PRESETS) as (keyof typeof LINK_PRESETS)[];

const SLIDERS = [
  { key: 'rttMs', label: 'Your round trip', max: MAX_RTT_MS, step: 2, unit: ' ms' },
  { key: 'rivalRttMs', label: 'Rival’s round trip', max: MAX_RTT_MS, step: 2, unit: ' ms' },
  { key: 'jitterMs', label: 'Jitter', max: MAX_JITTER_MS, step: 1, unit: ' ms' },
  { key: 'lossPercent', label: 'Loss', max: MAX_LOSS_PERCENT, step: 1, unit: '%' },
  { key: 'burstLength', label: 'Burst length', max: MAX_BURST_LENGTH, step: 1, unit: '' },
  { key: 'duplicatesPercent', label: 'Duplicates', max: MAX_DUPLICATES_PERCENT, step: 1, unit: '%' },
] as const;

export function LinkPanel({ bench }: { bench: Bench }): VNode {
  const settings = useStore(bench.settings);
  const preset = PRESETS.find((name) =>
    Object.entries(LINK_PRESETS[name]).every(([key, value]) => settings[key as keyof LabSettings] === value),
  );
  return (
    <section class="lab-link card" aria-label="The link">
      <h2>The link</h2>
      <Choice
        label="Link preset"
        look="tabs"
        options={PRESETS}
        value={preset}
        text={(name) => (name ? PRESET_WORDS[name] : '')}
        onChange={(name) => name && bench.change(LINK_PRESETS[name])}
      />
      {settings.trouble !== 'none' && <p class="note">{TROUBLE_WORDS[settings.trouble]}</p>}
      {SLIDERS.map(({ key, unit, ...slider }) => (
        <Slider
          key={key}
          {...slider}
          min={0}
          value={settings[key]}
          text={(value) => (key === 'burstLength' && value === 0 ? 'Off' : value + unit)}
          onChange={(value) => bench.change({ [key]: value })}
        />
      ))}
      <Button
        tone={settings.cut ? 'teal' : 'coral'}
        icon="unplugged"
        onClick={() => bench.change({ cut: !settings.cut })}
      >
        {settings.cut ? 'Mend the link' : 'Cut the link'}
      </Button>
      <Toggle label="Ghost of the true state" value={settings.ghost} onChange={(ghost) => bench.change({ ghost })} />
      <Toggle label="Edges and owners" value={settings.graph} onChange={(graph) => bench.change({ graph })} />
      <p class="lab-key note">
        <svg class="marks" viewBox="0 0 24 24" aria-hidden="true">
          <circle class="ghost" cx="12" cy="12" r="9.5" />
        </svg>
        Where the server has a body now. What trails it is old news, and what leads it is a guess.
      </p>
    </section>
  );
}
