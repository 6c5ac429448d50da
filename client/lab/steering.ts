/** Your hands in the Lab: the game's own keys, and the buttons on the screen. The camera is fixed, so none look. */
import type { Hands } from '../../shared/lab/scenarios';
import type { Action, Bindings } from '../input/bindings';
import { Keyboard } from '../input/keyboard';

export class Steering {
  private readonly keyboard: Keyboard;
  private readonly onScreen = new Set<Action>();
  /** Pressed since the last frame, so that a tap between two slow frames still counts. */
  private readonly tapped = new Set<Action>();

  constructor(bindings: () => Bindings, onEnter: () => void) {
    this.keyboard = new Keyboard({
      enabled: () => true,
      bindings,
      onChange: (pressed) => pressed && this.tapped.add(pressed),
      onEscape: () => this.release(),
      onEnter,
    });
    // A page that has lost the keyboard never hears the key come up.
    window.addEventListener('blur', () => this.release());
  }

  setButton(action: Action, down: boolean): void {
    if (down) for (const set of [this.onScreen, this.tapped]) set.add(action);
    else this.onScreen.delete(action);
  }

  /** Call once for each frame of the Lab. */
  take(): Hands {
    const held = (action: Action): boolean =>
      this.keyboard.isHeld(action) || this.onScreen.has(action) || this.tapped.has(action);
    const axis = (minus: Action, plus: Action): number => Number(held(plus)) - Number(held(minus));
    const hands = { right: axis('left', 'right'), up: axis('back', 'forward'), jump: held('jump'), use: held('use') };
    this.tapped.clear();
    return hands;
  }

  private release(): void {
    this.keyboard.release();
    this.onScreen.clear();
  }
}
