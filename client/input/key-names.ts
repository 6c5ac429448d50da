/**
 * Keys that roll go by position, but Enter, Esc and Tab go by meaning: a keyboard has two Enters, a system may move
 * Esc to another key, and a phone's keyboard tells no position at all.
 */
const BY_MEANING = ['Enter', 'Escape', 'Tab'];

export function keyName({ code, key }: Pick<KeyboardEvent, 'code' | 'key'>): string {
  if (BY_MEANING.includes(key)) return key;
  return code === 'NumpadEnter' ? 'Enter' : code;
}

/** The numpad with Num Lock off has arrows of its own. */
export function arrowOf({ key }: Pick<KeyboardEvent, 'key'>): string | undefined {
  return /^Arrow\w+$/.exec(key)?.[0];
}
