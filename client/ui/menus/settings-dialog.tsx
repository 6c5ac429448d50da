/** Every setting takes effect, and is stored, as it is changed. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hasAudioSession } from '../../audio/audio-session';
import { QUALITIES, SENSITIVITY } from '../state/preferences';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';
import { Button } from '../widgets/button';
import { Dialog } from '../widgets/dialog';
import { Choice, Picker, Slider, Toggle } from '../widgets/fields';
import { capitalise } from '../words';
import { KeyBindings } from './key-bindings';

const PAGES = ['General', 'Camera', 'Keys'] as const;
const MOTION_WORDS = { system: 'As the system', reduced: 'Reduced', full: 'Full' };
const FOLLOW_WORDS = { auto: 'With no mouse', always: 'Always', never: 'Never' };

export function SettingsDialog(): VNode {
  const [page, setPage] = useState<(typeof PAGES)[number]>('General');
  return (
    <Dialog title="Settings">
      <Choice label="Settings page" look="tabs" options={PAGES} value={page} text={String} onChange={setPage} />
      <div class="stack settings-page">
        {page === 'General' && <General />}
        {page === 'Camera' && <Camera />}
        {page === 'Keys' && <KeyBindings />}
      </div>
    </Dialog>
  );
}

function General(): VNode {
  const { preferences } = useShell();
  const { volume, muted, soundWhenSilent, quality, motion } = useStore(preferences);
  return (
    <>
      <Slider
        label="Volume"
        min={0}
        max={1}
        step={0.05}
        value={volume}
        onChange={(volume) => preferences.change({ volume })}
      />
      <Toggle label="Mute" value={muted} onChange={(muted) => preferences.change({ muted })} />
      {hasAudioSession() && (
        <div>
          <Toggle
            label="Sound in silent mode"
            value={soundWhenSilent}
            onChange={(soundWhenSilent) => preferences.change({ soundWhenSilent })}
          />
          <p class="note">Plays with the silent switch on, but stops other apps’ music.</p>
        </div>
      )}
      <Picker
        label="Graphics quality"
        options={['auto', ...QUALITIES] as const}
        value={quality}
        text={capitalise}
        onChange={(quality) => preferences.change({ quality })}
      />
      <Picker
        label="Motion effects"
        options={['system', 'reduced', 'full'] as const}
        value={motion}
        text={(option) => MOTION_WORDS[option]}
        onChange={(motion) => preferences.change({ motion })}
      />
    </>
  );
}

function Camera(): VNode {
  const { preferences } = useShell();
  const { sensitivity, invertX, invertY, follow } = useStore(preferences);
  return (
    <>
      <Slider
        label="Sensitivity"
        {...SENSITIVITY}
        step={0.1}
        value={sensitivity}
        onChange={(sensitivity) => preferences.change({ sensitivity })}
      />
      <Toggle label="Invert up and down" value={invertY} onChange={(invertY) => preferences.change({ invertY })} />
      <Toggle label="Invert left and right" value={invertX} onChange={(invertX) => preferences.change({ invertX })} />
      <Picker
        label="Follow the marble"
        options={['auto', 'always', 'never'] as const}
        value={follow}
        text={(option) => FOLLOW_WORDS[option]}
        onChange={(follow) => preferences.change({ follow })}
      />
    </>
  );
}

export function MuteButton(): VNode {
  const { preferences } = useShell();
  const { muted } = useStore(preferences);
  return (
    <Button
      tone="dark"
      icon={muted ? 'muted' : 'sound'}
      label={muted ? 'Unmute' : 'Mute'}
      onClick={() => preferences.change({ muted: !muted })}
    />
  );
}
