/** The door to the podium, and to all else that shows results. Nobody needs those to start playing, so they load later. */
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { CupState, RoomState } from '../../../../shared/room/messages';
import { OnDemand } from '../../on-demand';
import type { Round } from '../../state/round';
import { useShell } from '../../state/shell';

/** By then a round has all that it needs, and the shortest is only half over. */
const FETCH_AFTER_SECONDS = 5;

const RESULTS = new OnDemand('podium', [], () => import('./parts'));

function LoadedPodium({ round }: { round: Round }): VNode | null {
  const parts = RESULTS.use();
  return parts ? <parts.Podium round={round} /> : null;
}

/** Shows nothing until the round is over, but loads during it. */
export function Podium({ round }: { round: Round }): VNode | null {
  const shell = useShell();
  const isDue = round.phase === 'playing' && round.secondsPlayed >= FETCH_AFTER_SECONDS;
  useEffect(() => void (isDue && RESULTS.load(shell)), [isDue]);
  return round.phase === 'podium' ? <LoadedPodium round={round} /> : null;
}

export function CupPanel(props: { room: RoomState; cup: CupState }): VNode | null {
  const parts = RESULTS.use();
  return parts ? <parts.CupPanel {...props} /> : null;
}
