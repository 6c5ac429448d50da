/** The top of the screen in a race with others. */
import type { VNode } from 'preact';
import { rivalsOf } from '../../state/race';
import type { Racer, Round } from '../../state/round';
import type { Session } from '../../state/session';
import { CourseBar, runnersIn } from './course-bar';
import { Place, RaceClock, TimeLimit } from './race-clock';
import { Split } from './signs';

export function RaceTop({ session, round, racer }: { session: Session; round: Round; racer?: Racer }): VNode {
  const { racers = [], phase } = round;
  const count = racers.length + round.leaversTimes.length;
  const hasRivals = count > 1;
  return (
    <div class="race-top">
      {phase === 'warm-up' ? (
        <p class="clock warm-up">Warm-up</p>
      ) : (
        <>
          <div class="row">
            {racer && hasRivals && phase === 'playing' && <Place racer={racer} count={count} />}
            <RaceClock session={session} racer={racer} />
          </div>
          <CourseBar session={session} racer={racer} runners={runnersIn(session)} />
        </>
      )}
      <TimeLimit round={round} />
      {racer && (
        <Split
          round={round}
          racer={racer}
          rivals={rivalsOf(racer, racers)}
          ifFirst={hasRivals ? 'Leader' : undefined}
        />
      )}
    </div>
  );
}
