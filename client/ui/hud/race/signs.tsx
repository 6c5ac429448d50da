/** What a race says in passing: the time at a checkpoint, the wrong way, and the way back to the last checkpoint. */
import type { VNode } from 'preact';
import { FRAMES_PER_SECOND } from '../../../../shared/netcode/core/game';
import { gapAtLastGate } from '../../state/race';
import type { Racer, Round } from '../../state/round';
import { useShell } from '../../state/shell';
import { useStore } from '../../state/store';
import { Icon } from '../../widgets/icon';
import { KeyCap } from '../../widgets/key-cap';
import { gapText, raceTimeText } from '../../words';

/** Up to a second more, since the HUD counts whole ones. */
const SPLIT_SHOWN_SECONDS = 2;

const isAstray = (racer: Racer): boolean =>
  !racer.hasFinished && (racer.isGoingWrongWay || racer.hasMissedGate === true);

export function Gap({ frames }: { frames: number }): VNode {
  return <b class={`gap ${frames > 0 ? 'behind' : 'ahead'}`}>{gapText(frames)}</b>;
}

interface SplitProps {
  round: Round;
  racer: Racer;
  /** The splits of those to compare with. */
  rivals: readonly (readonly number[])[];
  /** Said to whoever is there before any of them. */
  ifFirst?: string;
}

export function Split({ round, racer: { splits, hasFinished }, rivals, ifFirst }: SplitProps): VNode {
  const frames = splits.at(-1) ?? -Infinity;
  const isFresh = round.phase === 'playing' && round.secondsPlayed - frames / FRAMES_PER_SECOND < SPLIT_SHOWN_SECONDS;
  const gap = gapAtLastGate(splits, rivals);
  return (
    <div role="status" aria-label="Split">
      {isFresh && (
        <p key={splits.length} class="split">
          <span>
            <small>{hasFinished ? 'Finish' : `Checkpoint ${splits.length}`}</small> {raceTimeText(frames)}
          </span>{' '}
          {gap !== undefined ? <Gap frames={gap} /> : ifFirst && <b class="gap ahead">{ifFirst}</b>}
        </p>
      )}
    </div>
  );
}

export function WrongWay({ racer }: { racer: Racer }): VNode | null {
  if (!isAstray(racer)) return null;
  return (
    <p class="race-sign wrong-way" role="alert">
      <Icon name="turn-back" /> {racer.hasMissedGate ? 'Missed a checkpoint' : 'Wrong way'}
    </p>
  );
}

/** A button for a thumb, and for anybody else the key. It stands out when it is likely to be wanted. */
export function BackToCheckpoint({ racer }: { racer: Racer }): VNode {
  const { controls, device } = useShell();
  const isTouch = useStore(device) === 'touch';
  const look = isAstray(racer) ? 'urged' : '';
  if (isTouch) {
    // It waits for a whole tap, since a finger that only meant to turn the camera may land on it.
    const tap = (): void => [true, false].forEach((down) => controls.setScreenButton('checkpoint', down));
    return (
      <button type="button" class={`touch-button checkpoint ${look}`} aria-label="Back to checkpoint" onClick={tap}>
        <Icon name="checkpoint" />
      </button>
    );
  }
  return (
    <p class={`back-hint ${look}`}>
      <KeyCap action="checkpoint" /> Back to checkpoint
    </p>
  );
}
