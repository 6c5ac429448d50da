/**
 * The token that takes a seat back after a reload. It is kept per tab, so a second tab is a second player.
 * Where storage is blocked, play goes on and only a reload loses the seat.
 */
const key = (code: string): string => `marble-arena:token:${code}`;

function guarded<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export function loadToken(code: string): string | undefined {
  const token = guarded((storage) => storage.getItem(key(code)));
  return token && token.length <= 64 ? token : undefined;
}

export const saveToken = (code: string, token: string): void => guarded((storage) => storage.setItem(key(code), token));

export const forgetToken = (code: string): void => guarded((storage) => storage.removeItem(key(code)));
