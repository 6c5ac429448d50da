/** A running clock and a marble on a bar change on every frame, so they bypass preact and write to their element. */
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { WorldView } from '../../../../shared/game/view';
import type { Session } from '../../state/session';

export function useEveryFrame<Target extends HTMLElement>(
  session: Session,
  write: (element: Target, view: WorldView) => void,
): RefObject<Target | null> {
  const ref = useRef<Target>(null);
  useLayoutEffect(() => session.view.watch((view) => view && ref.current && write(ref.current, view)));
  return ref;
}
