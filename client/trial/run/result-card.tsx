/** How a run went, and what to do next. It is no dialog, so the key that restarts works as it does at any other time. */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ArenaRef } from '../../../shared/game/setup';
import { Gap } from '../../ui/hud/race/signs';
import { venueTitle } from '../../ui/room/venue-words';
import { useShell } from '../../ui/state/shell';
import { useStore } from '../../ui/state/store';
import { Button } from '../../ui/widgets/button';
import { Icon } from '../../ui/widgets/icon';
import { ShortcutHint } from '../../ui/widgets/key-cap';
import { Name } from '../../ui/widgets/player';
import { capitalise, raceTimeText } from '../../ui/words';
import type { Rival } from '../ghosts/ghost-run';
import { medalFor, medalFrames, MedalTimes, nextMedal } from '../medals';
import { timeOf } from '../records/record-store';
import { NextCourseButton, saveRun, watchRun } from './run-buttons';
import type { Result, Trial } from './trial';

function Outcome({ course, result, rival }: { course: ArenaRef; result: Result; rival?: Rival }): VNode {
  const { frames, beforeFrames, problem } = result;
  const bestFrames = Math.min(frames, beforeFrames ?? Infinity);
  const [medal, next] = [medalFor(course, frames), nextMedal(course, bestFrames)];
  const isBest = beforeFrames === undefined || frames < beforeFrames;
  return (
    <div class="stack" role="status">
      <div class={`run-time won ${medal ?? ''}`}>
        {medal && (
          <span class="medal">
            <Icon name="star" />
          </span>
        )}
        <p>
          <small>{medal ? `${capitalise(medal)} medal` : 'Finished'}</small> <b>{raceTimeText(frames)}</b>{' '}
        </p>
        {isBest && <span class="new-best">New best!</span>}
      </div>
      <ul class="run-gaps">
        {beforeFrames !== undefined && (
          <li>
            {isBest ? 'Your old best' : 'Your best'} <Gap frames={frames - beforeFrames} />{' '}
          </li>
        )}
        {rival?.isComparable && rival.hasFinished && (
          <li>
            <Name of={rival.player} /> <Gap frames={frames - timeOf(rival)} />{' '}
          </li>
        )}
        {next && (
          <li>
            {capitalise(next)} <Gap frames={frames - medalFrames(course, next)} />{' '}
          </li>
        )}
      </ul>
      <MedalTimes course={course} frames={bestFrames} />
      {problem && <p class="trial-problem">{problem}</p>}
    </div>
  );
}

interface ResultCardProps {
  trial: Trial;
  round: number;
  hasFinished: boolean;
  rival?: Rival;
}

export function ResultCard({ trial, round, hasFinished, rival }: ResultCardProps): VNode {
  const shell = useShell();
  const latest = useStore(trial.result);
  const result = latest?.round === round ? latest : undefined;
  const buttons = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (shell.device.value === 'gamepad') buttons.current?.querySelector('button')?.focus();
  }, []);
  return (
    <section class="run-result card" aria-label="Result">
      <h2>{venueTitle({ mode: 'race', arena: trial.course }).name}</h2>
      {result && <Outcome course={trial.course} result={result} rival={rival} />}
      {!hasFinished && <p role="status">Time is up.</p>}
      <div ref={buttons} class="run-buttons">
        <Button tone="sunny" icon="again" onClick={() => shell.startRound()}>
          Again <ShortcutHint action="restart" />
        </Button>
        <NextCourseButton course={trial.course} />
        {result && (
          <>
            <Button size="small" icon="film" onClick={() => watchRun(shell, result.replay)}>
              Watch
            </Button>
            <Button size="small" icon="download" onClick={() => saveRun(shell, result.replay)}>
              Save as a file
            </Button>
          </>
        )}
      </div>
    </section>
  );
}
