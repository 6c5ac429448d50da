/** The address that the player picked for invites. It lasts as long as the tab: tomorrow's network may be another. */
import { Store } from '../state/store';

const KEY = 'marble-arena:invite-address';

function load(): string | null {
  try {
    return sessionStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export const chosenAddress = new Store(load());

export function chooseAddress(url: string): void {
  chosenAddress.set(url);
  try {
    sessionStorage.setItem(KEY, url);
  } catch {
    // Where storage is blocked, only a reload forgets the choice.
  }
}
