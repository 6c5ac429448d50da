/** The time since the start, which stops at the line, and the place of the marble that the camera is on. */
import type { VNode } from 'preact';
import { LONGEST_RACE_SECONDS } from '../../../../shared/room/race-end';
import type { Racer, Round } from '../../state/round';
import type { Session } from '../../state/session';
import { Icon } from '../../widgets/icon';
import { clockText, placeText, raceTimeText } from '../../words';
import { useEveryFrame } from './every-frame';

/** A race's own limit is so generous that it is no news until it is this near, or until a finish has cut it short. */
const LIMIT_SHOWN_SECONDS = 60;
const HURRY_SECONDS = 10;

export function RaceClock({ session, racer }: { session: Session; racer?: Racer }): VNode {
  const ref = useEveryFrame<HTMLParagraphElement>(session, (clock, { frame, setup }) => {
    const frames = racer?.hasFinished ? racer.splits.at(-1)! : Math.min(frame, setup.endFrame) - setup.startFrame;
    const text = raceTimeText(frames);
    if (clock.textContent !== text) clock.textContent = text;
  });
  return <p ref={ref} class="clock race-clock" role="timer" aria-label="Time" />;
}

export function Place({ racer, count }: { racer: Racer; count: number }): VNode {
  return (
    <p class="race-place" role="status" aria-label="Place">
      <b key={racer.place}>{placeText(racer.place)}</b> <small>of {count}</small>
    </p>
  );
}

export function TimeLimit({
  round: { phase, secondsLeft, lengthSeconds, racers = [] },
}: {
  round: Round;
}): VNode | null {
  const isNews = secondsLeft <= LIMIT_SHOWN_SECONDS || lengthSeconds < LONGEST_RACE_SECONDS;
  if (phase !== 'playing' || !isNews || racers.every((racer) => racer.hasFinished)) return null;
  return (
    <p class={`time-limit ${secondsLeft <= HURRY_SECONDS ? 'hurry' : ''}`} role="timer" aria-label="Time left">
      <Icon name="timer" /> {clockText(secondsLeft)} to finish
    </p>
  );
}
