/** The card along the bottom: the timeline, and under it the buttons for playing, the cameras, or cutting a video. */
import type { VNode } from 'preact';
import { SPEEDS } from '../../../shared/replay/playback';
import { timeText } from '../../../shared/replay/summary';
import { useStore } from '../../ui/state/store';
import { Button } from '../../ui/widgets/button';
import { Choice, Picker } from '../../ui/widgets/fields';
import { Marble, Name } from '../../ui/widgets/player';
import { capitalise } from '../../ui/words';
import type { Clip } from '../video/clip-export';
import { CAMERA_KINDS } from './cameras';
import { Timeline } from './timeline';
import type { Viewer } from './viewer';

export function Deck({ viewer }: { viewer: Viewer }): VNode {
  const clip = useStore(viewer.clip.state);
  const { replay, playback } = viewer;
  const going = (direction: 1 | -1): boolean => playback.playing && playback.direction === direction;

  return (
    <section class="deck card" aria-label="Replay controls">
      {clip && <ClipBar viewer={viewer} clip={clip} />}
      <div class="deck-row deck-time" inert={viewer.clip.isFilming}>
        <b>{timeText(playback.frame - replay.firstFrame)}</b>
        <Timeline viewer={viewer} />
        <span>{timeText(replay.lastFrame - replay.firstFrame)}</span>
      </div>
      <div class="deck-row deck-buttons" inert={viewer.clip.isFilming}>
        <div class="deck-speed">
          <Picker
            label="Speed"
            value={playback.speed}
            options={SPEEDS}
            text={(speed) => `${speed}×`}
            onChange={(speed) => viewer.command(() => (playback.speed = speed))}
          />
        </div>
        <div class="transport">
          <Button size="small" icon="step-back" label="Previous frame" onClick={() => viewer.step(-1)} />
          <Button
            tone={going(-1) ? 'teal' : 'plain'}
            icon="reverse"
            label="Reverse"
            pressed={going(-1)}
            onClick={() => viewer.togglePlaying(-1)}
          />
          <Button
            tone="sunny"
            icon={playback.playing ? 'pause' : 'play'}
            label={playback.playing ? 'Pause' : 'Play'}
            onClick={() => viewer.togglePlaying(playback.playing ? playback.direction : 1)}
          />
          <Button size="small" icon="step" label="Next frame" onClick={() => viewer.step(1)} />
        </div>
        <CameraChoice viewer={viewer} />
      </div>
    </section>
  );
}

function CameraChoice({ viewer }: { viewer: Viewer }): VNode {
  const { cameras } = viewer;
  const followed = viewer.shown.value.members.find(({ seat }) => seat === cameras.seat);
  return (
    <div class="deck-cameras">
      <button type="button" class="followed" title="Follow the next marble" onClick={() => viewer.followNext(1)}>
        <span class="unseen">Follow the next marble after </span>
        {followed && <Marble design={followed.design} />}
        <Name of={followed ?? { name: 'Nobody' }} />
      </button>
      <Choice
        label="Camera"
        look="tabs"
        value={cameras.kind}
        options={CAMERA_KINDS}
        text={capitalise}
        onChange={(kind) => viewer.command(() => cameras.choose(kind))}
      />
    </div>
  );
}

function ClipBar({ viewer, clip }: { viewer: Viewer; clip: Clip }): VNode {
  const { percent, problem } = clip;
  const [from, to] = [clip.firstFrame, clip.lastFrame].map((frame) => timeText(frame - viewer.replay.firstFrame));
  const cancel = <Button size="small" icon="close" label="Cancel video" onClick={() => viewer.clip.cancel()} />;
  if (percent !== undefined) {
    return (
      <div class="deck-row clip-bar" role="group" aria-label="Video">
        <p>
          <b>Making the video</b>
          <small>Keep this tab in view</small>
        </p>
        <progress class="grow" aria-label="Making the video" max={100} value={percent} />
        {cancel}
      </div>
    );
  }
  return (
    <div class="deck-row clip-bar" role="group" aria-label="Video">
      <p class="grow">
        <b>{`Video of ${from} to ${to}`}</b>
        {problem ? <small role="alert">{problem}</small> : <small>With sound, at this camera and speed</small>}
      </p>
      <Button size="small" onClick={() => viewer.clip.setEnd('firstFrame')}>
        Start here
      </Button>
      <Button size="small" onClick={() => viewer.clip.setEnd('lastFrame')}>
        End here
      </Button>
      <Button size="small" tone="teal" onClick={() => viewer.saveVideo()}>
        Save video
      </Button>
      {cancel}
    </div>
  );
}
