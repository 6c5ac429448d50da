/** The doors to replays. */
import type { VNode } from 'preact';
import { OnDemand } from './on-demand';
import type { Session } from './state/session';
import { useStore } from './state/store';

export const replays = new OnDemand('replay viewer', ['replays'], () => import('../replay'));

export function ReplaysDialog(): VNode | null {
  const loaded = replays.use();
  return loaded ? <loaded.Library /> : null;
}

/** A round's replay is ready a few seconds into its podium. */
export function RoundReplay({ session, round }: { session: Session; round: number }): VNode | null {
  const loaded = replays.use();
  const replay = useStore(session.replay);
  return loaded && replay?.round === round ? <loaded.PodiumReplay file={replay.file} /> : null;
}
