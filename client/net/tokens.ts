/**
 * The token that takes a seat back after a reload. It is kept per tab, so a second tab is a second player.
 * Where storage is blocked, play goes on and only a reload loses the seat.
 *
 * A token that was kicked is shared with the browser's other tabs, which then show it at that room's door. A later
 * room with the same code does not know it, and lets them in.
 */
const key = (code: string): string => `marble-arena:token:${code}`;
const KICKS_KEY = 'marble-arena:kicks';
const MAX_KICKS = 8;

/** For this page's own later links, where storage is blocked. */
const inMemory = new Map<string, string>();

type Kick = [code: string, token: string];

function guarded<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export const ownToken = (code: string): string | undefined =>
  guarded(() => sessionStorage.getItem(key(code))) ?? inMemory.get(code);

/** Storage can be damaged, so the tokens in them are checked where they are used. */
const loadKicks = (): Kick[] => guarded(() => JSON.parse(localStorage.getItem(KICKS_KEY)!).filter(Array.isArray)) ?? [];

export function loadToken(code: string): string | undefined {
  const token = ownToken(code) ?? loadKicks().find(([room]) => room === code)?.[1];
  return typeof token === 'string' && token.length <= 64 ? token : undefined;
}

export function saveToken(code: string, token: string): void {
  try {
    sessionStorage.setItem(key(code), token);
  } catch {
    inMemory.set(code, token);
  }
}

export function forgetToken(code: string): void {
  inMemory.delete(code);
  guarded(() => sessionStorage.removeItem(key(code)));
}

export function rememberKick(code: string): void {
  const token = ownToken(code);
  if (!token) return;
  const kicks: Kick[] = [[code, token], ...loadKicks().filter(([room]) => room !== code)];
  guarded(() => localStorage.setItem(KICKS_KEY, JSON.stringify(kicks.slice(0, MAX_KICKS))));
}
