import { beforeEach, expect, test, vi } from 'vitest';
import { loadToken, rememberKick, saveToken } from './tokens';

function emptyStorage() {
  const items = new Map<string, string>();
  return { getItem: (key: string) => items.get(key) ?? null, setItem: items.set.bind(items) };
}

const openTab = () => vi.stubGlobal('sessionStorage', emptyStorage());

beforeEach(() => {
  vi.stubGlobal('localStorage', emptyStorage());
  openTab();
});

test("a new tab shows only the latest kicked tokens, and a tab's own token comes first", () => {
  saveToken('SEATED', 'seated');
  for (let room = 0; room < 20; room++) {
    saveToken(`ROOM${room}`, `kicked${room}`);
    rememberKick(`ROOM${room}`);
  }
  openTab();
  expect(['SEATED', 'ROOM0', 'ROOM18'].map(loadToken)).toEqual([undefined, undefined, 'kicked18']);
  saveToken('ROOM18', 'own');
  expect(loadToken('ROOM18')).toBe('own');
});

test.each(['{', '7', '[null]', '[["ROOM", {}]]'])('the damaged list %s keeps nobody out, and is replaced', (text) => {
  localStorage.setItem('marble-arena:kicks', text);
  expect(loadToken('ROOM')).toBeUndefined();
  saveToken('ROOM', 'kicked');
  rememberKick('ROOM');
  openTab();
  expect(loadToken('ROOM')).toBe('kicked');
});
