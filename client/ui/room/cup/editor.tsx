/** The player's own cup: its name, and its rounds to add, change, move and remove. Each change is stored at once. */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { arenasFor, MODES } from '../../../../shared/game/setup';
import { MAX_CUP_ROUNDS, secondsOf, type CupPlan, type RoundPlan } from '../../../../shared/room/cup/plan';
import type { ArenaCard } from '../../../../shared/room/messages';
import { fitName } from '../../../../shared/room/names';
import { isSameVenue, playable } from '../../../../shared/room/venues';
import { Button } from '../../widgets/button';
import { lengthText, MODE_WORDS } from '../../words';
import { difficultyText, lengthsWith, venueTitle } from '../venue-words';

const UNNAMED = 'My Cup';

export const nameToPlayUnder = ({ name }: CupPlan): string => (name.trim() ? fitName(name) : UNNAMED);

/** The mode after the last round's, somewhere new, so that pressing Add a few times makes a varied cup. */
function roundAfter(rounds: readonly RoundPlan[]): RoundPlan {
  const last = rounds.at(-1);
  const mode = MODES[last ? (MODES.indexOf(last.mode) + 1) % MODES.length : 0];
  const venues = arenasFor(mode).map((arena) => ({ mode, arena }));
  const unused = venues.filter((venue) => !rounds.some((round) => isSameVenue(round, venue)));
  return unused.find(({ arena }) => !rounds.some((round) => round.arena === arena)) ?? unused.at(0) ?? venues[0];
}

interface SelectProps<T> {
  label: string;
  options: readonly T[];
  value: T;
  text(option: T): string;
  onChange(option: T): void;
}

/** Three fit on a line, where a `Picker` with its label and arrows takes a line to itself. */
function Select<T>({ label, options, value, text, onChange }: SelectProps<T>): VNode {
  return (
    <select
      aria-label={label}
      value={String(value)}
      onChange={(event) => onChange(options[event.currentTarget.selectedIndex])}
    >
      {options.map((option) => (
        <option key={String(option)} value={String(option)}>
          {text(option)}
        </option>
      ))}
    </select>
  );
}

interface RoundFieldsProps {
  number: number;
  round: RoundPlan;
  cards: readonly ArenaCard[];
  onChange(round: RoundPlan): void;
}

function RoundFields({ number, round, cards, onChange }: RoundFieldsProps): VNode {
  const { mode, arena, seconds } = round;
  const own = cards.flatMap(({ hash, modes }) => (modes.includes(mode) ? hash : []));
  return (
    <div class={`round-fields ${mode}`}>
      <Select
        label={`Mode of round ${number}`}
        options={MODES}
        value={mode}
        text={(each) => MODE_WORDS[each].name}
        onChange={(mode) => onChange({ ...playable({ mode, arena }), seconds: mode === 'race' ? undefined : seconds })}
      />
      <Select
        label={`${mode === 'race' ? 'Course' : 'Arena'} of round ${number}`}
        options={[...new Set([...arenasFor(mode), ...own, arena])]}
        value={arena}
        text={(arena) => venueTitle({ mode, arena }).name}
        onChange={(arena) => onChange({ ...round, arena })}
      />
      {mode === 'race' ? (
        <small>{difficultyText(round)}</small>
      ) : (
        <Select
          label={`Length of round ${number}`}
          options={lengthsWith(secondsOf(round))}
          value={secondsOf(round)}
          text={lengthText}
          onChange={(seconds) => onChange({ ...round, seconds })}
        />
      )}
    </div>
  );
}

interface CupEditorProps {
  cup: CupPlan;
  /** The players' arenas that a round may be on. */
  cards: readonly ArenaCard[];
  onChange(cup: CupPlan): void;
}

export function CupEditor({ cup, cards, onChange }: CupEditorProps): VNode {
  const { rounds } = cup;
  const editor = useRef<HTMLDivElement>(null);
  // The control that was pressed may have moved or gone, and whoever has no pointer must not lose their place.
  const [done, setDone] = useState<{ news: string; focus: string[] }>();
  useLayoutEffect(() => {
    const controls = done?.focus.map((label) => editor.current?.querySelector(`[aria-label="${label}"]:enabled`));
    const control = controls?.find((each) => each instanceof HTMLElement);
    control?.focus();
    // One that had the focus already may have been pushed out of sight by a new round.
    control?.scrollIntoView({ block: 'nearest' });
  }, [done]);

  const change = (rounds: RoundPlan[], news: string, ...focus: string[]): void => {
    onChange({ ...cup, rounds });
    setDone({ news, focus });
  };
  const move = (from: number, way: 'up' | 'down'): void => {
    const to = from + (way === 'up' ? -1 : 1);
    const moved = rounds.map((round, i) => (i === to ? rounds[from] : i === from ? rounds[to] : round));
    const focus = [way, way === 'up' ? 'down' : 'up'].map((each) => `Move round ${to + 1} ${each}`);
    change(moved, `Round ${from + 1} is now round ${to + 1}.`, ...focus);
  };
  const remove = (index: number): void => {
    const rest = rounds.filter((_, i) => i !== index);
    const focus = [`Remove round ${index + 1}`, `Remove round ${index}`, 'Add a round'];
    change(rest, `Round ${index + 1} is removed, which leaves ${rest.length}.`, ...focus);
  };
  const add = (): void => {
    const number = rounds.length + 1;
    change([...rounds, roundAfter(rounds)], `Round ${number} is added.`, 'Add a round', `Remove round ${number}`);
  };

  return (
    <div ref={editor} class="stack cup-editor">
      <input
        type="text"
        aria-label="Name of your cup"
        placeholder={UNNAMED}
        dir="auto"
        autocomplete="off"
        value={cup.name}
        // An input method loses its place if the letters are changed under it.
        onInput={({ currentTarget: { value }, isComposing }) =>
          onChange({ ...cup, name: isComposing ? value : fitName(value) })
        }
      />
      <ol class="stack" aria-label="Rounds">
        {rounds.map((round, index) => (
          <li key={index}>
            <b aria-hidden="true">{index + 1}</b>
            <RoundFields
              number={index + 1}
              round={round}
              cards={cards}
              onChange={(changed) =>
                onChange({ ...cup, rounds: rounds.map((each, i) => (i === index ? changed : each)) })
              }
            />
            <div class="round-tools">
              {(['up', 'down'] as const).map((way) => (
                <Button
                  key={way}
                  size="small"
                  icon={way}
                  label={`Move round ${index + 1} ${way}`}
                  disabled={index === (way === 'up' ? 0 : rounds.length - 1)}
                  onClick={() => move(index, way)}
                />
              ))}
              <Button size="small" icon="bin" label={`Remove round ${index + 1}`} onClick={() => remove(index)} />
            </div>
          </li>
        ))}
      </ol>
      <Button size="small" icon="plus" label="Add a round" disabled={rounds.length >= MAX_CUP_ROUNDS} onClick={add}>
        {rounds.length < MAX_CUP_ROUNDS ? 'Add a round' : `A cup has at most ${MAX_CUP_ROUNDS} rounds`}
      </Button>
      <p class="unseen" role="status">
        {done?.news}
      </p>
    </div>
  );
}
