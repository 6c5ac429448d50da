/**
 * Which keys do what. Keys are named by position (`KeyboardEvent.code`), not by the letter printed on them, so the
 * defaults make the same inverted T on QWERTY, AZERTY and Dvorak.
 */
export const ACTIONS = [
  'forward',
  'back',
  'left',
  'right',
  'jump',
  'use',
  'lookLeft',
  'lookRight',
  'lookUp',
  'lookDown',
  'checkpoint',
  'restart',
] as const;
export type Action = (typeof ACTIONS)[number];

export const KEYS_PER_ACTION = 2;
export type Bindings = Record<Action, readonly string[]>;

export const DEFAULT_BINDINGS: Bindings = {
  forward: ['KeyW', 'ArrowUp'],
  back: ['KeyS', 'ArrowDown'],
  left: ['KeyA', 'ArrowLeft'],
  right: ['KeyD', 'ArrowRight'],
  jump: ['Space'],
  use: ['KeyE', 'ShiftRight'],
  lookLeft: ['KeyJ'],
  lookRight: ['KeyL'],
  lookUp: ['KeyI'],
  lookDown: ['KeyK'],
  checkpoint: ['KeyC'],
  restart: ['KeyR'],
};

/** The menus need the first three. The rest start browser shortcuts, such as the one that closes the tab. */
const RESERVED = /^(Escape|Tab|Enter|Unidentified|F\d+|(Control|Alt|Meta)(Left|Right))$/;

export function isBindable(code: string): boolean {
  return /^[A-Za-z0-9]{2,32}$/.test(code) && !RESERVED.test(code);
}

export function actionFor(bindings: Bindings, code: string): Action | undefined {
  return ACTIONS.find((action) => bindings[action].includes(code));
}

/** A key does one thing. Taking it from another action hands that action the key it replaces, if there was one. */
export function rebind(bindings: Bindings, action: Action, slot: number, code: string): Bindings {
  const replaced = bindings[action].at(slot);
  const next = { ...bindings };
  for (const other of ACTIONS) {
    const keys = bindings[other].map((key) => (key === code ? replaced : key));
    if (other === action) keys[slot] = code;
    next[other] = keys.filter((key) => key !== undefined);
  }
  return next;
}

export function unbind(bindings: Bindings, action: Action, slot: number): Bindings {
  return { ...bindings, [action]: bindings[action].filter((_, index) => index !== slot) };
}
