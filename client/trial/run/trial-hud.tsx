/** Everything over the course in a time trial. It is a race's HUD, with times to beat in place of other racers. */
import type { VNode } from 'preact';
import { Announcer } from '../../ui/hud/announcer';
import { FirstPlayGuide, MouseHint } from '../../ui/hud/controls-guide';
import { PowerUpSlot } from '../../ui/hud/power-up-slot';
import { CourseBar, runnersIn, type Runner } from '../../ui/hud/race/course-bar';
import { RaceClock, TimeLimit } from '../../ui/hud/race/race-clock';
import { BackToCheckpoint, Split } from '../../ui/hud/race/signs';
import { TouchControls } from '../../ui/hud/touch-controls';
import { Waiting } from '../../ui/menus/trouble';
import { venueTitle } from '../../ui/room/venue-words';
import type { Session } from '../../ui/state/session';
import { useShell } from '../../ui/state/shell';
import { useStore } from '../../ui/state/store';
import { Button } from '../../ui/widgets/button';
import { Icon } from '../../ui/widgets/icon';
import { ShortcutHint } from '../../ui/widgets/key-cap';
import { Name } from '../../ui/widgets/player';
import { capitalise, raceTimeText } from '../../ui/words';
import { rivals, type Rival } from '../ghosts/ghost-run';
import { medalTimeText, nextMedal } from '../medals';
import { timeOf } from '../records/record-store';
import { ResultCard } from './result-card';
import { Trial } from './trial';

function TimesToBeat({ trial, rival }: { trial: Trial; rival?: Rival }): VNode {
  const best = useStore(trial.best);
  const medal = nextMedal(trial.course, best && timeOf(best));
  return (
    <ul class="times-to-beat" aria-label="Times to beat">
      {rival && (
        <li>
          <Icon name="ghost" /> <Name of={rival.player} />{' '}
          <b>{!rival.isComparable ? 'Old course' : rival.hasFinished ? raceTimeText(timeOf(rival)) : 'No time'}</b>
        </li>
      )}
      {best && (
        <li>
          <Icon name="timer" /> Your best <b>{raceTimeText(timeOf(best))}</b>
        </li>
      )}
      {medal && (
        <li class={`won ${medal}`}>
          <span class="medal" /> {capitalise(medal)} <b>{medalTimeText(trial.course, medal)}</b>
        </li>
      )}
    </ul>
  );
}

export function TrialHud({ session }: { session: Session }): VNode {
  const shell = useShell();
  const trial = Trial.of(shell, session);
  const device = useStore(shell.device);
  const status = useStore(session.status);
  const round = useStore(session.round);
  const best = useStore(trial.best);
  const ownGhost = useStore(trial.ownGhost);
  const rival = useStore(rivals)[trial.course];
  const racer = round?.racers?.[0];
  if (!round || !racer) return <Waiting status={status} />;

  const { phase } = round;
  const toBeat = rival?.isComparable ? rival : best;
  const ghosts = [ownGhost, rival?.isComparable ? rival : undefined].flatMap((ghost, index): Runner[] =>
    ghost ? [{ key: `ghost ${index}`, design: ghost.player.design, look: 'ghost', progressIn: ghost.progressIn }] : [],
  );
  return (
    <main class={`hud racing time-trial phase-${phase}`}>
      <div class="hud-corner">
        <Button tone="dark" icon="menu" label="Menu" onClick={() => shell.openDialog('menu')} />
        <Button tone="dark" icon="again" label="Restart" onClick={() => shell.startRound()}>
          {device !== 'touch' && <ShortcutHint action="restart" />}
        </Button>
      </div>
      {phase === 'podium' ? (
        <ResultCard trial={trial} round={round.number} hasFinished={racer.hasFinished} rival={rival} />
      ) : (
        <>
          <TimesToBeat trial={trial} rival={rival} />
          <div class="race-top">
            <RaceClock session={session} racer={racer} />
            <CourseBar session={session} racer={racer} runners={[...ghosts, ...runnersIn(session)]} />
            <TimeLimit round={round} />
            <Split round={round} racer={racer} rivals={toBeat ? [toBeat.splits] : []} />
          </div>
          <Announcer session={session} round={round} aim={venueTitle({ mode: 'race', arena: trial.course }).name} />
          {device === 'touch' ? <TouchControls round={round} /> : <PowerUpSlot round={round} />}
          {!racer.hasFinished && <BackToCheckpoint racer={racer} />}
          <div class="hud-foot">
            <FirstPlayGuide />
            {device === 'keyboard' && phase === 'countdown' && round.number === 1 && <MouseHint />}
          </div>
        </>
      )}
    </main>
  );
}
