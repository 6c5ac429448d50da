/** The one kind of button: a chunky key that sinks when pressed. */
import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './icon';

interface ButtonProps {
  tone?: 'sunny' | 'teal' | 'coral' | 'plain' | 'dark';
  size?: 'small' | 'large' | 'huge';
  icon?: IconName;
  /** The name of a button that shows only an icon. */
  label?: string;
  submit?: boolean;
  disabled?: boolean;
  autofocus?: boolean;
  expanded?: boolean;
  pressed?: boolean;
  onClick?(): void;
  children?: ComponentChildren;
}

export function Button({ tone = 'plain', size, icon, label, submit, children, ...rest }: ButtonProps): VNode {
  return (
    <button
      type={submit ? 'submit' : 'button'}
      class={`button ${tone} ${size ?? ''} ${children ? '' : 'icon-only'}`}
      aria-label={label}
      aria-expanded={rest.expanded}
      aria-pressed={rest.pressed}
      title={label}
      disabled={rest.disabled}
      autofocus={rest.autofocus}
      onClick={rest.onClick}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
