/** The properties of the selection. They follow from the file format's own table, so a new field appears by itself. */
import type { VNode } from 'preact';
import type { Part } from '../../../shared/game/arenas/file/doc';
import { type Field, FIELDS, type Fields } from '../../../shared/game/arenas/file/fields';
import { LIMITS } from '../../../shared/game/arenas/file/limits';
import type { PowerUp } from '../../../shared/game/view';
import { TEAM_COLOURS } from '../../render/marble-art';
import { Button } from '../../ui/widgets/button';
import { Picker, Toggle } from '../../ui/widgets/fields';
import { capitalise, POWER_UP_WORDS } from '../../ui/words';
import { type Path, valueAt } from '../model/commands';
import { NumberField, NumbersField } from './fields';
import { wordsFor } from './words';

/** Snapping and importing set these. */
const HIDDEN = ['from', 'mesh'];
/** These mean the same for every kind that has them. */
const COMMON = ['surface', 'rails', 'tint', 'shrink'];
const FIRST_TINT = '#c3b2ff';

interface Props {
  part: Part;
  /** Changes of one `run` are undone together. */
  set(path: Path, value: unknown, run?: string): void;
}

function choiceText(name: string, choice: unknown): string {
  if (name === 'team') return TEAM_COLOURS[choice as 0 | 1].name;
  return name === 'power' ? POWER_UP_WORDS[choice as PowerUp].name : capitalise(String(choice));
}

function Corners({ corners, set }: { corners: number[][]; set(corners: number[][]): void }): VNode {
  const words = wordsFor('boards', 'corners');
  const halfWay = corners[0].map((value, axis) => (value + corners.at(-1)![axis]) / 2);
  return (
    <>
      {corners.map((corner, index) => (
        <NumbersField
          key={index}
          words={{ ...words, label: `${words.label} ${index + 1}` }}
          values={corner}
          onChange={(axis, value) => set(corners.with(index, corner.with(axis, value)))}
        />
      ))}
      <div class="row even">
        <Button size="small" disabled={corners.length >= LIMITS.corners} onClick={() => set([...corners, halfWay])}>
          Add corner
        </Button>
        <Button size="small" disabled={corners.length <= 3} onClick={() => set(corners.slice(0, -1))}>
          Remove
        </Button>
      </div>
    </>
  );
}

function OneField({ part, set, path, field }: Props & { path: Path; field: Field }): VNode {
  const name = String(path.at(-1));
  const words = wordsFor(String(path.at(-2) ?? part.kind), name);
  const { label } = words;
  const value = valueAt(part, path);
  const put = (next: unknown): void => set(path, next);
  switch (field.type) {
    case 'number': {
      const enter = (next?: number): unknown => (next !== undefined || field.default === undefined) && put(next);
      return <NumberField words={words} value={value as number | undefined} onChange={enter} />;
    }
    case 'numbers':
      return (
        <NumbersField words={words} values={value as number[]} onChange={(at, next) => set([...path, at], next)} />
      );
    case 'choice':
      return typeof value === 'boolean' ? (
        <Toggle label={label} value={value} onChange={put} />
      ) : (
        <Picker
          label={label}
          value={value}
          options={field.choices}
          text={(each) => choiceText(name, each)}
          onChange={put}
        />
      );
    case 'colour':
      return (
        <div class="row">
          <Toggle label={label} value={value !== undefined} onChange={(isOn) => put(isOn ? FIRST_TINT : undefined)} />
          {typeof value === 'string' && (
            <input
              type="color"
              aria-label="Colour"
              value={value}
              onInput={({ currentTarget }) => set(path, currentTarget.value, 'tint')}
            />
          )}
        </div>
      );
    case 'group':
      return (
        <div class={value ? 'group open' : 'group'} role="group" aria-label={label}>
          <Toggle label={label} value={value !== undefined} onChange={(isOn) => put(isOn ? {} : undefined)} />
          {value !== undefined &&
            Object.entries(field.fields).map(([inner, each]) => (
              <OneField key={inner} part={part} set={set} path={[...path, inner]} field={each} />
            ))}
        </div>
      );
    case 'corners':
      return <Corners corners={value as number[][]} set={put} />;
  }
}

/** Of many parts, it shows the first one's values of the fields that all have. */
export function PartFields({ parts, set }: { parts: Part[]; set: Props['set'] }): VNode {
  const [part] = parts;
  const isShared = (name: string): boolean =>
    parts.every(({ kind }) => kind === part.kind || (COMMON.includes(name) && name in FIELDS[kind]));
  const fields = Object.entries(FIELDS[part.kind] as Fields).filter(
    ([name]) => !HIDDEN.includes(name) && isShared(name),
  );
  return (
    <>
      {fields.map(([name, field]) => (
        <OneField key={`${part.kind} ${name}`} part={part} set={set} path={[name]} field={field} />
      ))}
    </>
  );
}
