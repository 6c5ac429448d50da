/** Form controls. Each is a native input in costume, so keyboards and screen readers already know how to work it. */
import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';
import { Icon } from './icon';

interface Field<T> {
  label: string;
  value: T;
  disabled?: boolean;
  onChange: (value: T) => void;
}

interface Options<T> {
  options: readonly T[];
  text: (option: NoInfer<T>) => string;
}

interface ChoiceProps<T> extends Field<T>, Options<T> {
  look: 'tabs' | 'tiles' | 'swatches';
  picture?(option: T): ComponentChildren;
}

/** One of a few, all in view. */
export function Choice<T>({ label, value, options, text, picture, look, disabled, onChange }: ChoiceProps<T>): VNode {
  const group = useId();
  return (
    <div class={`choice ${look}`} role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={text(option)} title={look === 'swatches' ? text(option) : undefined}>
          <input
            type="radio"
            name={group}
            checked={option === value}
            disabled={disabled}
            onChange={() => onChange(option)}
          />
          {picture?.(option)}
          <span class={look === 'swatches' ? 'unseen' : undefined}>{text(option)}</span>
        </label>
      ))}
    </div>
  );
}

/** One of many, with arrows to step through them. */
export function Picker<T>({ label, value, options, text, disabled, onChange }: Field<T> & Options<T>): VNode {
  const id = useId();
  const index = options.indexOf(value);
  // The keyboard steps through the list itself, so the arrows are only for pointers.
  const arrow = (side: 'left' | 'right', step: number): VNode => (
    <button
      type="button"
      tabIndex={-1}
      aria-hidden="true"
      disabled={disabled}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => onChange(options[(index + step + options.length) % options.length])}
    >
      <Icon name={side} />
    </button>
  );
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="picker">
        {arrow('left', -1)}
        <select
          id={id}
          value={String(value)}
          disabled={disabled}
          onChange={(event) => onChange(options[event.currentTarget.selectedIndex])}
        >
          {options.map((option) => (
            <option key={String(option)} value={String(option)}>
              {text(option)}
            </option>
          ))}
        </select>
        {arrow('right', 1)}
      </div>
    </div>
  );
}

export function Toggle({ label, value, disabled, onChange }: Field<boolean>): VNode {
  return (
    <label class="field">
      {label}
      <input
        class="toggle"
        type="checkbox"
        checked={value}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
    </label>
  );
}

interface SliderProps extends Field<number> {
  min: number;
  max: number;
  step: number;
  text?: (value: number) => string;
}

const percentText = (share: number): string => `${Math.round(share * 100)}%`;

/** The value is shown as a percentage, unless `text` says otherwise. */
export function Slider({ label, value, min, max, step, text = percentText, onChange }: SliderProps): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="slider" style={{ '--filled': (value - min) / (max - min) }}>
        <input
          id={id}
          type="range"
          min={min}
          max={max}
          step={step}
          value={value}
          aria-valuetext={text(value)}
          onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
        />
        <span aria-hidden="true">{text(value)}</span>
      </div>
    </div>
  );
}
