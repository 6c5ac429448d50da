/**
 * What is printed on a key. Browsers tell the layout only to secure pages, which a LAN host is not, so labels are
 * also learned from the keys that the player presses.
 */
const NAMED: Record<string, string> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  ShiftLeft: 'Left Shift',
  ShiftRight: 'Right Shift',
  Backquote: '`',
  Minus: '-',
  Equal: '=',
  BracketLeft: '[',
  BracketRight: ']',
  Backslash: '\\',
  Semicolon: ';',
  Quote: "'",
  Comma: ',',
  Period: '.',
  Slash: '/',
};

/** From a key's position to the character that it types. */
export type Layout = ReadonlyMap<string, string>;

export function keyLabel(code: string, layout: Layout): string {
  return (
    layout.get(code)?.toUpperCase() ??
    NAMED[code] ??
    code.replace(/^(Key|Digit)/, '').replace(/([a-z])([A-Z\d])/g, '$1 $2')
  );
}

type KeyPress = Pick<KeyboardEvent, 'code' | 'key' | 'shiftKey' | 'altKey'>;

/** Returns the same layout if the press teaches nothing new. */
export function learnKey(layout: Layout, { code, key, shiftKey, altKey }: KeyPress): Layout {
  const printed = key.length === 1 && key !== ' ' && !shiftKey && !altKey && !code.startsWith('Numpad');
  if (!printed || keyLabel(code, layout) === key.toUpperCase()) return layout;
  return new Map(layout).set(code, key);
}

export async function askForLayout(): Promise<Layout> {
  const { keyboard } = navigator as { keyboard?: { getLayoutMap?(): Promise<Layout> } };
  try {
    return new Map((await keyboard?.getLayoutMap?.()) ?? []);
  } catch {
    // Refused inside a frame.
    return new Map();
  }
}
