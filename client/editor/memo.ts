/** The little that the editor remembers beside the library. Without storage, it simply forgets. */
const KEY = 'marble-arena.editor';

interface Memo {
  /** The library entry that was open last. */
  last?: string;
  hasSeenHint?: boolean;
}

export function recall(): Memo {
  try {
    const { last, hasSeenHint } = JSON.parse(localStorage.getItem(KEY) ?? '{}') as Record<string, unknown>;
    return { last: typeof last === 'string' ? last : undefined, hasSeenHint: hasSeenHint === true };
  } catch {
    return {};
  }
}

export function note(changes: Memo): void {
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...recall(), ...changes }));
  } catch {
    // The library says so when storage fails, and it has all that matters.
  }
}
