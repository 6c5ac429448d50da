/** What a film is made of: a stretch of the replay, painted picture by picture on a canvas of its own. */
import type { Span } from '../../../shared/replay/format/chunk';
import { REPLAY_FRAMES_PER_SECOND } from '../../../shared/replay/format/limits';
import type { Playback } from '../../../shared/replay/playback';
import type { SoundFrame } from '../../audio/soundscape';
import type { StageOptions } from '../../render/stage-types';
import type { Scenery } from '../../ui/state/feature';
import type { Picture } from '../projector';
import { FilmError } from './film-error';
import { paintOverlay } from './overlay';

const LONGEST_SIDE_PX = 1920;

/** What the viewer lends to a film. */
export interface FilmSet {
  scenery: Scenery;
  stageOptions(): StageOptions;
  /** Moves the play head on, and draws. Undefined if the replay turned out to be past playing. */
  draw(seconds: number): { picture: Picture; heard: SoundFrame } | undefined;
}

/** How long a stretch takes to play. Missing frames are hopped over. */
export function secondsOf({ replay, speed }: Playback, { firstFrame, lastFrame }: Span): number {
  const overlaps = replay.spans.map(
    (span) => Math.min(lastFrame, span.lastFrame + 1) - Math.max(firstFrame, span.firstFrame),
  );
  return overlaps.reduce((sum, frames) => sum + Math.max(0, frames), 0) / (speed * REPLAY_FRAMES_PER_SECOND);
}

export class Subject {
  /** Names and scores are HTML on the page, so the film is of a second canvas, on which they are painted. */
  readonly canvas = document.createElement('canvas');
  private readonly context: CanvasRenderingContext2D;

  constructor(
    private readonly set: FilmSet,
    private readonly playback: Playback,
    private readonly span: Span,
    private readonly signal: AbortSignal,
  ) {
    const source = set.scenery.canvas;
    const [width, height] = [source.clientWidth, source.clientHeight];
    const scale = Math.min(Math.max(1, source.width / width), LONGEST_SIDE_PX / Math.max(width, height));
    // Encoders want even sizes.
    [this.canvas.width, this.canvas.height] = [width, height].map((side) => 2 * Math.round((side * scale) / 2));
    this.context = this.canvas.getContext('2d', { alpha: false })!;
  }

  /** Each turn leaves a picture on the canvas, and gives its sound and the share of the film that is done. */
  *paint(framesPerSecond: number): Generator<{ heard: SoundFrame; share: number }> {
    const { set, playback, span, signal, context, canvas } = this;
    signal.throwIfAborted();
    const { canvas: source, stage } = set.scenery;
    const count = Math.round(secondsOf(playback, span) * framesPerSecond);
    // A film keeps its shape when the phone is turned, and its quality though `auto` would find it slow.
    Object.assign(source.style, { width: `${source.clientWidth}px`, height: `${source.clientHeight}px` });
    const { quality } = stage;
    const giveBack = (): void => {
      playback.pause();
      stage.configure(set.stageOptions());
      Object.assign(source.style, { width: '', height: '' });
    };
    // At once, since the encoder may keep this waiting until after the next film has begun.
    signal.addEventListener('abort', giveBack);
    playback.seek(span.firstFrame);
    playback.play(1);
    try {
      for (let index = 0; index < count; index++) {
        stage.configure({ ...set.stageOptions(), quality });
        const drawn = set.draw(index === 0 ? 0 : 1 / framesPerSecond);
        if (!drawn) throw new FilmError('The rest of this replay cannot be played.');
        if (source.getContext('webgl2')?.isContextLost())
          throw new FilmError('The browser took the graphics away in mid-film. Try again.');
        // At once, while the WebGL canvas still holds its picture.
        context.drawImage(source, 0, 0, canvas.width, canvas.height);
        paintOverlay(context, drawn.picture, stage);
        yield { heard: drawn.heard, share: index / count };
        signal.throwIfAborted();
      }
      playback.seek(span.lastFrame);
    } finally {
      signal.removeEventListener('abort', giveBack);
      if (!signal.aborted) giveBack();
    }
  }
}
