/** Whether a key is the editor's, or belongs to the control that has the focus. */
const matches = (target: EventTarget | null, selector: string): target is HTMLElement =>
  target instanceof HTMLElement && target.matches(selector);

export const isInDialog = (): boolean => document.querySelector('dialog[open]') !== null;
export const isTextField = (target: EventTarget | null): boolean => matches(target, 'input[type=text]');
export const isField = (target: EventTarget | null): boolean => isTextField(target) || matches(target, 'select');

/** Of a key's name, as the table of shortcuts has it. */
export function isKeptBy(target: EventTarget | null, name: string): boolean {
  if (name === 'Ctrl+S' || name === 'Ctrl+O') return false;
  // Once a number is entered, there is no typing left to undo, and it is time to try it.
  if (matches(target, 'input.number:not(.typed)')) return !/^(Ctrl\+(Shift\+)?[ZY]|[TH])$/.test(name);
  if (name === 'Enter') return !matches(target, 'canvas, body');
  if (matches(target, 'select')) return !name.startsWith('Ctrl+');
  return isTextField(target) || (matches(target, '[type=radio]') && name.startsWith('Arrow'));
}

/** Of a panel that has just been asked for, once it is drawn. */
export function focusSoon(selector: string): void {
  setTimeout(() => document.querySelector<HTMLElement>(selector)?.focus());
}

/** Whoever works a panel with a pointer expects the keys to stay with the scene. */
export function mindFocus(scene: HTMLElement, signal: AbortSignal): void {
  let isByPointer = false;
  const onPress = ({ target }: PointerEvent): void => {
    isByPointer = true;
    // A picker's arrows take no focus, and a number left half typed would go to whatever they select.
    const field = document.activeElement;
    if (matches(field, 'input.typed') && field !== target) field.blur();
  };
  const onChange = ({ target }: Event): void => {
    if (isByPointer && matches(target, 'select, [type=radio]') && !isInDialog()) scene.focus({ preventScroll: true });
  };
  window.addEventListener('pointerdown', onPress, { signal, capture: true });
  window.addEventListener('keydown', () => (isByPointer = false), { signal, capture: true });
  window.addEventListener('change', onChange, { signal });
}
