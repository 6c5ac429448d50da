/**
 * What becomes of a session when its page is hidden or left.
 *
 * A browser may keep a page that was left, frozen, for its Back button, and keep its socket open too. The room would
 * then wait for a player who is not there. So the page hangs up as it goes, and takes its seat again on its return.
 */
import type { Session } from './session';
import { Store } from './store';

/**
 * WebKit freezes a worker even in the middle of storing a replay, and no other page can then read or store any. There
 * a solo game cannot be kept either, and starts anew on Back.
 */
const freezesMidWrite = (): boolean => navigator.vendor.startsWith('Apple');

/** Returns whether the page is hidden. */
export function followPageLife(sessions: Store<Session>, rejoin: () => void): Store<boolean> {
  const hidden = new Store(document.hidden);
  let hasHungUp = false;

  document.addEventListener('visibilitychange', () => {
    hidden.set(document.hidden);
    // A phone may end a hidden tab without another word.
    if (document.hidden) sessions.value.link.saveReplay();
  });
  // On a reload, the events that follow this one come too late for anything to be stored.
  window.addEventListener('beforeunload', () => sessions.value.link.saveReplay());
  window.addEventListener('pagehide', ({ persisted }) => {
    const { solo, backdrop, status, link } = sessions.value;
    const canBeKept = backdrop || (solo && !freezesMidWrite());
    hasHungUp = persisted && !canBeKept && status.value.state !== 'ended';
    if (hasHungUp) link.drop();
  });
  window.addEventListener('pageshow', () => {
    if (hasHungUp) rejoin();
    hasHungUp = false;
  });
  return hidden;
}
