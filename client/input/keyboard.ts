/**
 * The keyboard is shared between the marble and the panels that stay open while it rolls. A text field gets every
 * key. A control reached with Tab gets the keys that work it. Everything else goes to the marble, so a button that
 * was just clicked does not swallow the next jump.
 */
import { actionFor, type Action, type Bindings } from './bindings';
import { arrowOf, keyName } from './key-names';

export interface KeyboardListener {
  /** False while a menu has the keys. */
  enabled(): boolean;
  bindings(): Bindings;
  onChange(pressed?: Action): void;
  onEscape(): void;
  onEnter(): void;
}

const WORKS_A_CONTROL = /^(Space|Enter|Arrow\w+|ShiftLeft|ShiftRight)$/;

export class Keyboard {
  private readonly down = new Map<string, Action>();
  private tabbed = false;

  constructor(private readonly listener: KeyboardListener) {
    window.addEventListener('keydown', (event) => this.press(event));
    window.addEventListener('keyup', (event) => this.lift(event));
    window.addEventListener('pointerdown', () => (this.tabbed = false), { capture: true });
  }

  isHeld(action: Action): boolean {
    return [...this.down.values()].includes(action);
  }

  release(): void {
    this.down.clear();
  }

  private press(event: KeyboardEvent): void {
    const name = keyName(event);
    if (name === 'Tab') this.tabbed = true;
    if (!this.listener.enabled() || event.ctrlKey || event.metaKey || event.altKey) return;

    const control = event.target instanceof HTMLElement && event.target !== document.body ? event.target : undefined;
    const typing = control instanceof HTMLInputElement && control.type === 'text' && !control.readOnly;
    if (name === 'Escape') {
      // Or the same press would close the menu that it opens.
      event.preventDefault();
      if (control && (typing || this.tabbed)) control.blur();
      else if (!event.repeat) this.listener.onEscape();
      this.tabbed = false;
      return;
    }
    const arrow = arrowOf(event);
    if (typing || (control && this.tabbed && WORKS_A_CONTROL.test(arrow ?? name))) return;

    const bindings = this.listener.bindings();
    // By position first, since stored settings may have given the numpad's Enter to an action.
    const action = actionFor(bindings, event.code) ?? actionFor(bindings, arrow ?? name);
    if (!action && name !== 'Enter') return;
    event.preventDefault();
    control?.blur();
    this.tabbed = false;
    if (!action) {
      if (!event.repeat) this.listener.onEnter();
    } else if (!this.down.has(event.code)) {
      this.down.set(event.code, action);
      this.listener.onChange(action);
    }
  }

  private lift(event: KeyboardEvent): void {
    // macOS reports no key-up for keys that were let go while Command was down.
    if (event.key === 'Meta') this.release();
    else if (!this.down.delete(event.code)) return;
    this.listener.onChange();
  }
}
