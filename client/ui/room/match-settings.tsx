/** What will be played. Everyone sees it, and only the room's host can change it. */
import type { VNode } from 'preact';
import { titleOf } from '../../../shared/game/arenas';
import { ARENA_IDS, BOT_LEVELS, MODES, type ArenaId, type Mode } from '../../../shared/game/setup';
import { MAX_SEATS } from '../../../shared/netcode/core/entities';
import type { RoomState } from '../../../shared/room/messages';
import { useShell } from '../state/shell';
import { Choice, Picker, Toggle } from '../widgets/fields';
import { Icon } from '../widgets/icon';
import { BOT_LEVEL_WORDS, lengthText, MODE_WORDS } from '../words';

const LENGTHS_SECONDS = [10, 30, 60, 90, 120, 180, 300, 600];
const BOT_COUNTS = [...Array(MAX_SEATS).keys()];

/** A room made from the command line may have a value that the menu does not offer. */
const including = (options: number[], value: number): number[] =>
  [...new Set([...options, value])].sort((a, b) => a - b);

export function ModeChoice(props: { value: Mode; disabled?: boolean; onChange(mode: Mode): void }): VNode {
  return (
    <Choice
      label="Mode"
      look="tiles"
      options={MODES}
      text={(mode) => MODE_WORDS[mode].name}
      picture={(mode) => <Icon name={mode} />}
      {...props}
    />
  );
}

export function ArenaPicker(props: { value: ArenaId; disabled?: boolean; onChange(arena: ArenaId): void }): VNode {
  return <Picker label="Arena" options={ARENA_IDS} text={(id) => titleOf(id).name} {...props} />;
}

export function MatchSettings({ room }: { room: RoomState }): VNode {
  const shell = useShell();
  const { mode, arena, roundSeconds, bots, botLevel } = room.settings;
  const disabled = room.hostId !== room.youId;
  return (
    <div class="stack match-settings">
      <ModeChoice value={mode} disabled={disabled} onChange={(mode) => shell.changeRoom({ mode })} />
      <ArenaPicker value={arena} disabled={disabled} onChange={(arena) => shell.changeRoom({ arena })} />
      <p class="note">{titleOf(arena).blurb}</p>
      <Picker
        label="Length"
        options={including(LENGTHS_SECONDS, roundSeconds)}
        value={roundSeconds}
        text={lengthText}
        disabled={disabled}
        onChange={(roundSeconds) => shell.changeRoom({ roundSeconds })}
      />
      <Picker
        label="Bots"
        options={including(BOT_COUNTS, bots)}
        value={bots}
        text={(count) => (count ? String(count) : 'None')}
        disabled={disabled}
        onChange={(bots) => shell.changeRoom({ bots })}
      />
      <Picker
        label="Skill"
        options={BOT_LEVELS}
        value={botLevel}
        text={(level) => BOT_LEVEL_WORDS[level]}
        disabled={disabled}
        onChange={(botLevel) => shell.changeRoom({ botLevel })}
      />
      {!shell.session.value.solo && (
        <Toggle
          label="Private"
          value={room.settings.private}
          disabled={disabled}
          onChange={(unlisted) => shell.changeRoom({ private: unlisted })}
        />
      )}
    </div>
  );
}
