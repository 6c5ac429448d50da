/** The key or button for an action, on whatever the player is holding. */
import type { VNode } from 'preact';
import type { Action } from '../../input/bindings';
import { keyLabel } from '../../input/key-labels';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';
import { Icon } from './icon';

type Shortcut = 'start' | 'menu';

const PAD_LABELS: Partial<Record<Action | Shortcut, string>> = {
  jump: 'A',
  use: 'X',
  checkpoint: 'LB',
  start: 'Y',
  restart: 'Y',
  menu: 'Start',
};

const ARROWS = ['ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight'] as const;

/** What is printed on a key. The font has no arrows, so those are drawn. */
export function KeyFace({ code }: { code: string }): VNode {
  const label = keyLabel(code, useStore(useShell().layout));
  const arrow = ARROWS.find((name) => name === code);
  return (
    <>
      {arrow && <Icon name={arrow} />}
      <span class={arrow && 'unseen'}>{label}</span>
    </>
  );
}

export function KeyCap({ action }: { action: Action | Shortcut }): VNode | null {
  const shell = useShell();
  const device = useStore(shell.device);
  const { bindings } = useStore(shell.preferences);
  if (device === 'touch') return null;
  if (device === 'gamepad') return <kbd class="pad">{PAD_LABELS[action]}</kbd>;
  if (action === 'start' || action === 'menu') return <kbd>{action === 'start' ? 'Enter' : 'Esc'}</kbd>;
  const code = bindings[action].at(0);
  return <kbd>{code ? <KeyFace code={code} /> : 'No key'}</kbd>;
}

/** Inside a button, whose spoken name it stays out of. */
export function ShortcutHint({ action }: { action: Action | Shortcut }): VNode {
  return (
    <span class="shortcut" aria-hidden="true">
      <KeyCap action={action} />
    </span>
  );
}
