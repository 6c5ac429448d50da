/** A modal card. The browser's own `dialog` keeps the focus inside it, closes it on Esc, and gives the focus back. */
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useShell } from '../state/shell';
import { Button } from './button';

interface DialogProps {
  title: string;
  width?: 'narrow' | 'wide';
  /** In place of returning to the dialog before. */
  onClose?(): void;
  children: ComponentChildren;
}

export function Dialog({ title, width, onClose, children }: DialogProps): VNode {
  const shell = useShell();
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    // The browser picks the first of a group of choices, where the chosen one is expected.
    document.activeElement?.closest('.choice')?.querySelector<HTMLElement>(':checked')?.focus();
    return () => dialog?.close();
  }, []);

  const close = (): void => (onClose ? onClose() : shell.closeDialog());
  const cancel = (event: Event): void => {
    event.preventDefault();
    shell.sound.ui('back');
    close();
  };
  return (
    <dialog
      ref={ref}
      class={`dialog card ${width ?? ''}`}
      aria-label={title}
      onCancel={cancel}
      onClose={({ currentTarget }) => currentTarget.isConnected && close()}
    >
      <h2>{title}</h2>
      <div class="dialog-body">{children}</div>
      <div class="dialog-close">
        <Button tone="coral" icon="close" label="Close" onClick={close} />
      </div>
    </dialog>
  );
}
