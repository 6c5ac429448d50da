/** What will be played. Everyone sees it, and only the room's host can change it. */
import type { VNode } from 'preact';
import { COURSE_TITLES } from '../../../shared/game/arenas/courses/titles';
import {
  arenasFor,
  BOT_LEVELS,
  isBuiltIn,
  MODES,
  type ArenaId,
  type ArenaRef,
  type Mode,
} from '../../../shared/game/setup';
import { MAX_SEATS } from '../../../shared/netcode/core/entities';
import type { RoomSettings, RoomState } from '../../../shared/room/messages';
import { playable } from '../../../shared/room/venues';
import { OwnArenas } from '../arenas';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';
import { Button } from '../widgets/button';
import { Choice, Picker, Toggle } from '../widgets/fields';
import { Icon } from '../widgets/icon';
import { BOT_LEVEL_WORDS, lengthText, MODE_WORDS } from '../words';
import { CupPanel } from './podium';
import { difficultyText, including, lengthsWith, venueTitle } from './venue-words';

const BOT_COUNTS = [...Array(MAX_SEATS).keys()];
const DIFFICULTIES = [1, 2, 3, 4, 5];

/** The arena in use may lack the new mode, so pass the choice through `playable`. */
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

interface ArenaPickerProps {
  mode: Mode;
  value: ArenaRef;
  disabled?: boolean;
  onChange(arena: ArenaRef): void;
}

export function ArenaPicker({ mode, ...props }: ArenaPickerProps): VNode {
  const label = mode === 'race' ? 'Course' : 'Arena';
  const shell = useShell();
  const options = [...new Set([...arenasFor(mode), props.value])];
  return (
    <div class="arena-choice">
      <Picker label={label} options={options} text={(arena) => venueTitle({ mode, arena }).name} {...props} />
      <Button size="small" icon="folder" label="More arenas" onClick={() => shell.openDialog('arenas')} />
    </div>
  );
}

function Difficulty({ arena }: { arena: ArenaId }): VNode {
  return (
    <p class="field">
      Difficulty
      <b class="difficulty">
        {DIFFICULTIES.map((level) => (
          <i key={level} class={level <= COURSE_TITLES[arena].difficulty ? 'lit' : undefined} />
        ))}
        <span>{difficultyText({ mode: 'race', arena })}</span>
      </b>
    </p>
  );
}

function RoundSettings({ room, disabled }: { room: RoomState; disabled: boolean }): VNode {
  const shell = useShell();
  const { settings } = room;
  // It brings the names of players' arenas.
  useStore(shell.session.value.arenaNews);
  const { mode, arena, roundSeconds } = settings;
  return (
    <>
      <ModeChoice value={mode} disabled={disabled} onChange={(mode) => shell.changeRoom(playable({ mode, arena }))} />
      <ArenaPicker mode={mode} value={arena} disabled={disabled} onChange={(arena) => shell.changeRoom({ arena })} />
      <p class="note">{venueTitle(settings).blurb}</p>
      {!isBuiltIn(arena) && <OwnArenas part="OwnArenaNote" room={room} />}
      {mode === 'race' ? (
        isBuiltIn(arena) && <Difficulty arena={arena} />
      ) : (
        <Picker
          label="Length"
          options={lengthsWith(roundSeconds)}
          value={roundSeconds}
          text={lengthText}
          disabled={disabled}
          onChange={(roundSeconds) => shell.changeRoom({ roundSeconds })}
        />
      )}
    </>
  );
}

interface BotSettingsProps extends Pick<RoomSettings, 'bots' | 'botLevel'> {
  fewest?: number;
  disabled?: boolean;
  onChange(changes: Partial<RoomSettings>): void;
}

export function BotSettings({ bots, botLevel, fewest = 0, disabled, onChange }: BotSettingsProps): VNode {
  const count = Math.max(fewest, bots);
  return (
    <>
      <Picker
        label="Bots"
        options={including(BOT_COUNTS.slice(fewest), count)}
        value={count}
        text={(count) => (count ? String(count) : 'None')}
        disabled={disabled}
        onChange={(bots) => onChange({ bots })}
      />
      <Picker
        label="Skill"
        options={BOT_LEVELS}
        value={botLevel}
        text={(level) => BOT_LEVEL_WORDS[level]}
        disabled={disabled}
        onChange={(botLevel) => onChange({ botLevel })}
      />
    </>
  );
}

export function MatchSettings({ room }: { room: RoomState }): VNode {
  const shell = useShell();
  const { settings, cup } = room;
  const disabled = room.hostId !== room.youId;
  return (
    <div class="stack match-settings">
      {cup ? <CupPanel room={room} cup={cup} /> : <RoundSettings room={room} disabled={disabled} />}
      <BotSettings {...settings} disabled={disabled} onChange={(changes) => shell.changeRoom(changes)} />
      {!shell.session.value.solo && (
        <Toggle
          label="Private"
          value={settings.private}
          disabled={disabled}
          onChange={(unlisted) => shell.changeRoom({ private: unlisted })}
        />
      )}
    </div>
  );
}
