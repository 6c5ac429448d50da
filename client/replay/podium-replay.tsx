/** On the podium: the round's best moment, played once more behind the results, and the way into its replay. */
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { EventKind, NOBODY } from '../../shared/game/events';
import { findBestMoment, type BestMoment } from '../../shared/replay/best-moment';
import { REPLAY_FRAMES_PER_SECOND } from '../../shared/replay/format/limits';
import { Playback } from '../../shared/replay/playback';
import { Replay } from '../../shared/replay/replay';
import type { Shot } from '../render/stage-types';
import type { Feature, Scenery } from '../ui/state/feature';
import { useShell } from '../ui/state/shell';
import { useStore } from '../ui/state/store';
import { Button } from '../ui/widgets/button';
import { Marble, Name } from '../ui/widgets/player';
import { raceTimeText } from '../ui/words';
import { watchReplay } from './open-replay';
import { pictureAt, Projector } from './projector';
import { Cameras } from './viewer/cameras';

/** Time slows to this around the last deed. */
const SLOW_SPEED = 0.5;
const SLOW_FRAMES = 0.4 * REPLAY_FRAMES_PER_SECOND;

class MomentShow implements Feature {
  private readonly playback: Playback;
  private readonly projector: Projector;
  private readonly cameras: Cameras;

  constructor(
    replay: Replay,
    private readonly moment: BestMoment,
    private readonly onEnd: () => void,
  ) {
    this.playback = new Playback(replay);
    this.projector = new Projector(this.playback);
    this.cameras = new Cameras(replay.arena, moment.seat);
    this.playback.seek(moment.firstFrame);
    this.playback.play();
  }

  draw(scenery: Scenery, seconds: number): Shot {
    const { playback, moment } = this;
    const peakFrame = moment.deeds[moment.deeds.length - 1].settledFrame;
    playback.speed = Math.abs(playback.position - peakFrame) < SLOW_FRAMES ? SLOW_SPEED : 1;
    const events = playback.advance(seconds);
    const picture = pictureAt(playback);
    const shot = this.cameras.shot(picture.view, seconds * playback.speed);
    this.projector.show(scenery, picture, events, shot, seconds);
    if (!playback.playing || playback.position >= moment.lastFrame) this.onEnd();
    return shot;
  }
}

function deedText({ deeds }: BestMoment): string {
  if (deeds[0].kind === EventKind.finish) return `finishes in ${raceTimeText(deeds[0].value)}`;
  if (deeds[0].kind === EventKind.checkpoint) return `is first to checkpoint ${deeds[0].object + 1}`;
  const goal = deeds.findLast(({ kind }) => kind === EventKind.goal);
  if (goal) return goal.value > 0 ? 'scores!' : 'scores an own goal';
  const knockOuts = deeds.filter(({ kind, object }) => kind === EventKind.knockOut && object !== NOBODY).length;
  if (knockOuts > 0) return knockOuts === 1 ? 'lands a knock-out' : `lands ${knockOuts} knock-outs`;
  if (deeds[0].kind !== EventKind.gem) return 'takes a tumble';
  const points = deeds.reduce((total, { value }) => total + value, 0);
  return points === 1 ? 'grabs a gem' : `grabs ${points} points`;
}

export function PodiumReplay({ file }: { file: Uint8Array }): VNode {
  const shell = useShell();
  const { replay, moment, star } = useMemo(() => {
    const replay = new Replay(file, shell.session.value.arena);
    const moment = findBestMoment(replay);
    const star = moment && replay.at(moment.deeds[0].settledFrame).players.find(({ seat }) => seat === moment.seat);
    return { replay, moment, star };
  }, [file]);
  const showing = useStore(shell.feature) instanceof MomentShow;

  const stop = (): void => {
    if (shell.feature.value instanceof MomentShow) shell.setFeature(undefined);
  };
  const show = (): void => moment && shell.setFeature(new MomentShow(replay, moment, stop));
  useLayoutEffect(() => {
    if (!shell.preferences.stageOptions.reducedMotion) show();
    return stop;
  }, [file]);

  return (
    <section class={`podium-replay card ${showing ? 'showing' : ''}`} aria-label="Replay">
      {moment && star && (
        <div class="row">
          <Marble design={star.design} pixels={96} />
          <div class="grow">
            <h3>Best moment</h3>
            <p>
              <Name of={star} /> {deedText(moment)}
            </p>
          </div>
          <Button
            size="small"
            icon={showing ? 'stop' : 'again'}
            label={showing ? 'Stop the best moment' : 'Show the best moment'}
            onClick={showing ? stop : show}
          />
        </div>
      )}
      <Button tone="teal" icon="film" onClick={() => watchReplay(shell, replay)}>
        Watch replay
      </Button>
    </section>
  );
}
