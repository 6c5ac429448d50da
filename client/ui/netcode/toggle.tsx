/** F3. Until it is pressed there is only the key listener: the overlay is not loaded, and the worker gathers nothing. */
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Session } from '../state/session';
import { useShell } from '../state/shell';
import type * as Overlay from './overlay';

export function NetcodeToggle({ session }: { session: Session }): VNode | null {
  const shell = useShell();
  const [shown, setShown] = useState(false);
  const [loaded, setLoaded] = useState<typeof Overlay>();
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.code !== 'F3') return;
      // Or the browser would open its search bar.
      event.preventDefault();
      if (!event.repeat) setShown((was) => !was);
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
  useEffect(() => {
    if (!shown) return;
    import('./overlay').then(setLoaded, () => {
      shell.notify('The netcode overlay could not be loaded. Reload the page to try again.');
      setShown(false);
    });
  }, [shown]);
  return shown && loaded ? <loaded.NetcodeOverlay session={session} /> : null;
}
