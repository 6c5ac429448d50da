/** Who is where in a race. Times come from the records, which are the same for everybody, and the rest from the marbles. */
import { byTiming, placesOf } from '../places';
import { phaseAt } from '../setup';
import type { RacerView } from '../view';
import { isShown } from './guidance';
import { FULL_PROGRESS, Run, Trouble } from './run';
import type { GameState } from './state';

/** That of a marble that is left over from another round. */
const NOT_BEGUN = new Run();

export function racerViews({ marbles, setup }: GameState, frame: number): RacerView[] {
  const isOver = phaseAt(setup, frame) === 'podium';
  const racers = marbles.map(({ seat, score, currentStamp, isCurrent, run: own }): RacerView => {
    const run = isCurrent ? own : NOT_BEGUN;
    const { splits, hasFinished } = score.timingOf(currentStamp, run.lap);
    const isRacing = !isOver && !hasFinished;
    return {
      seat,
      place: 1,
      splits: [...splits],
      hasFinished,
      progress: hasFinished ? 1 : run.progress / FULL_PROGRESS,
      isGoingWrongWay: isRacing && isShown(run, Trouble.wrongWay),
      hasMissedGate: isRacing && isShown(run, Trouble.missedGate),
    };
  });
  // At the end, marbles roll on, and the places must stay those that the room reads from the records.
  placesOf(racers, isOver ? byTiming : byProgress).forEach((place, i) => (racers[i].place = place));
  return racers;
}

function byProgress(a: RacerView, b: RacerView): number {
  return a.hasFinished || b.hasFinished ? byTiming(a, b) : b.progress - a.progress || byTiming(a, b);
}
