/** What belongs to the arena as a whole, and how it is played. */
import type { VNode } from 'preact';
import { MEDALS } from '../../../shared/game/arenas/courses/titles';
import type { ArenaDoc, Theme } from '../../../shared/game/arenas/file/doc';
import { FALL_HEIGHT, fitNumber, plainText, UNTITLED } from '../../../shared/game/arenas/file/fields';
import { LIMITS } from '../../../shared/game/arenas/file/limits';
import { modesOf } from '../../../shared/game/arenas/file/modes';
import { titleOf } from '../../../shared/game/arenas/titles';
import { ARENA_IDS } from '../../../shared/game/setup';
import { MAX_SEATS } from '../../../shared/netcode/core/entities';
import { THEMES } from '../../render/themes';
import { ModeChoice } from '../../ui/room/match-settings';
import { useStore } from '../../ui/state/store';
import { Choice, Picker } from '../../ui/widgets/fields';
import { Icon } from '../../ui/widgets/icon';
import { capitalise, MODE_WORDS } from '../../ui/words';
import type { Editor } from '../editor';
import { describe } from '../model/commands';
import { NumberField, TextField } from './fields';

export function Swatch({ theme }: { theme: Theme }): VNode {
  const { air, paint } = THEMES[theme];
  const background = `linear-gradient(${air.zenith}, ${air.haze} 55%, ${paint.floor} 0 82%, ${paint.side} 0)`;
  return <i class="theme-swatch" style={{ background }} />;
}

export function Medals({ medals }: { medals: NonNullable<ArenaDoc['medals']> }): VNode {
  return (
    <ul class="medal-row" aria-label="Medal times">
      {MEDALS.map((medal) => (
        <li key={medal} class={`is-${medal}`}>
          <Icon name="medal" />
          <span class="unseen">{capitalise(medal)} </span>
          {medals[medal]} s
        </li>
      ))}
    </ul>
  );
}

export function ArenaPanel({ editor }: { editor: Editor }): VNode {
  const { bench, mode } = editor;
  const { doc } = useStore(bench.draft);
  const bots = useStore(editor.bots);
  useStore(editor.pickedMode);
  const lacks = modesOf(doc).lacks[mode];
  return (
    <div class="stack">
      <TextField
        label="Name"
        value={doc.name}
        most={LIMITS.name}
        onInput={(text) => bench.apply(describe({ name: plainText(text, LIMITS.name) || UNTITLED }), 'name')}
      />
      <TextField
        label="About it, in a sentence"
        value={doc.blurb}
        most={LIMITS.blurb}
        onInput={(text) => bench.apply(describe({ blurb: plainText(text, LIMITS.blurb) }), 'blurb')}
      />
      <div class="themes">
        <Choice
          label="Theme"
          look="tiles"
          value={doc.theme}
          options={ARENA_IDS}
          text={(theme) => titleOf(theme).name}
          picture={(theme) => <Swatch theme={theme} />}
          onChange={(theme) => bench.apply(describe({ theme }))}
        />
      </div>
      <h3>Try and host as</h3>
      <ModeChoice value={mode} onChange={(picked) => editor.pickedMode.set(picked)} />
      {lacks && (
        <p class="note">
          {MODE_WORDS[mode].name} still needs {lacks}.
        </p>
      )}
      <Picker
        label="Bots in a try"
        value={bots}
        options={[...Array(MAX_SEATS).keys()]}
        text={String}
        onChange={(count) => editor.bots.set(count)}
      />
      <NumberField
        words={{ label: 'Fallen below', unit: 'm' }}
        value={doc.fallHeight}
        onChange={(metres) =>
          bench.apply(describe({ fallHeight: metres === undefined ? undefined : fitNumber(FALL_HEIGHT, metres) }))
        }
      />
      {doc.medals && <Medals medals={doc.medals} />}
    </div>
  );
}
