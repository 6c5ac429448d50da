/** Fields for numbers and words. What is typed is left alone until it is entered, and then shows what became of it. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FieldWords } from './words';

interface NumberProps {
  name: string;
  words: FieldWords;
  value: number | undefined;
  /** Undefined is an emptied field. */
  onChange(value: number | undefined): void;
}

/** Short enough for its field. A model's scale may be tiny. */
const rounded = (value: number): number => Number(Math.abs(value) < 1 ? value.toFixed(4) : value.toFixed(2));

function NumberInput({ name, words: { step = 1, times = 1 }, value, onChange }: NumberProps): VNode {
  const [typed, setTyped] = useState<string>();
  const shown = value === undefined ? '' : String(rounded(value * times));
  const enter = (text: string, steps = 0): void => {
    // Phones offer a comma in many languages, and people add the unit.
    const number = parseFloat(text.replace(',', '.').replace('−', '-') || '0') + steps * step;
    setTyped(undefined);
    if (text.trim() === '' && steps === 0) onChange(undefined);
    else if (Number.isFinite(number)) onChange(number / times);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // It is about to lose the focus, which would enter it.
    if (event.key === 'Escape') (event.currentTarget as HTMLInputElement).value = shown;
    const steps = { ArrowUp: 1, ArrowDown: -1, Enter: 0 }[event.key];
    if (steps === undefined || (steps === 0 && typed === undefined)) return;
    event.preventDefault();
    enter(typed ?? shown, steps);
  };
  return (
    <input
      type="text"
      role="spinbutton"
      class={typed === undefined ? 'number' : 'number typed'}
      autocomplete="off"
      enterkeyhint="done"
      aria-label={name}
      aria-valuenow={value === undefined ? undefined : Number(shown)}
      placeholder="auto"
      value={typed ?? shown}
      onFocus={({ currentTarget }) => currentTarget.select()}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onBlur={({ currentTarget }) => (currentTarget.value === shown ? setTyped(undefined) : enter(currentTarget.value))}
      onKeyDown={onKeyDown}
    />
  );
}

export function NumberField(props: Omit<NumberProps, 'name'>): VNode {
  const { label, unit } = props.words;
  return (
    <label class="field">
      <span class="grow">{label}</span>
      <NumberInput name={label} {...props} />
      <small class="unit">{unit}</small>
    </label>
  );
}

interface NumbersProps {
  words: FieldWords;
  values: readonly number[];
  onChange(index: number, value: number): void;
}

export function NumbersField({ words, values, onChange }: NumbersProps): VNode {
  const { label, unit, each = [] } = words;
  return (
    <div class="numbers" role="group" aria-label={label}>
      <span>
        {label} <small>{unit}</small>
      </span>
      {values.map((value, index) => (
        <label key={index}>
          <NumberInput
            name={`${label}: ${each[index]}`}
            words={words}
            value={value}
            onChange={(next) => next !== undefined && onChange(index, next)}
          />
          <small>{each[index]}</small>
        </label>
      ))}
    </div>
  );
}

interface TextProps {
  label: string;
  value: string;
  most: number;
  onInput(text: string): void;
}

export function TextField({ label, value, most, onInput }: TextProps): VNode {
  const [typed, setTyped] = useState<string>();
  return (
    <label class="text-field">
      <span>{label}</span>
      <input
        type="text"
        autocomplete="off"
        maxLength={most}
        value={typed ?? value}
        onInput={({ currentTarget }) => {
          setTyped(currentTarget.value);
          onInput(currentTarget.value);
        }}
        onBlur={() => setTyped(undefined)}
      />
    </label>
  );
}
