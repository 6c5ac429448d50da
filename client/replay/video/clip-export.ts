/** Saving a stretch of a replay as a video: choosing the stretch, and how far the filming has got. */
import type { Span } from '../../../shared/replay/format/chunk';
import { REPLAY_FRAMES_PER_SECOND } from '../../../shared/replay/format/limits';
import type { Playback } from '../../../shared/replay/playback';
import { prepare } from '../../render/heavy/stand-ins';
import { Store } from '../../ui/state/store';
import { download, fileStem } from '../download';
import { failToLoad, FilmError } from './film-error';
import { secondsOf, Subject, type FilmSet } from './subject';

const SUGGESTED_FRAMES = 10 * REPLAY_FRAMES_PER_SECOND;
/** An encoder needs a few pictures before it gives anything. */
const SHORTEST_SECONDS = 0.5;
/** The file is put together in memory, and this much can be 750 MB. */
const LONGEST_MINUTES = 10;

export interface Clip extends Span {
  /** While it is being filmed. */
  percent?: number;
  /** Why the last try made no video. */
  problem?: string;
}

export class ClipExport {
  /** Undefined until the player asks for a video. */
  readonly state = new Store<Clip | undefined>(undefined);
  private filming?: AbortController;

  constructor(
    private readonly playback: Playback,
    private readonly tell: (message: string) => void,
  ) {}

  get isFilming(): boolean {
    return this.filming !== undefined;
  }

  /** Suggests the ten seconds from the play head. */
  choose(): Clip {
    if (this.state.value) return this.state.value;
    const { replay, frame } = this.playback;
    const lastFrame = Math.min(replay.lastFrame, frame + SUGGESTED_FRAMES);
    const firstFrame = Math.max(replay.firstFrame, lastFrame - SUGGESTED_FRAMES);
    const clip = { firstFrame, lastFrame };
    this.state.set(clip);
    return clip;
  }

  /** Moves one end to the play head. If that passes the other end, the other makes way. */
  setEnd(end: 'firstFrame' | 'lastFrame'): void {
    if (this.filming) return;
    const { firstFrame, lastFrame } = this.choose();
    const { replay, frame } = this.playback;
    const next = { firstFrame, lastFrame, [end]: frame };
    if (next.lastFrame <= next.firstFrame) {
      if (end === 'firstFrame') next.lastFrame = Math.min(replay.lastFrame, frame + SUGGESTED_FRAMES);
      else next.firstFrame = Math.max(replay.firstFrame, frame - SUGGESTED_FRAMES);
    }
    this.state.set(next);
  }

  /** Whatever happens, the stretch stays chosen until a video of it has been saved. */
  async film(set: FilmSet): Promise<void> {
    if (this.filming || !this.state.value) return;
    const { firstFrame, lastFrame } = this.state.value;
    const span = { firstFrame, lastFrame };
    const { signal } = (this.filming = new AbortController());
    const onProgress = (share: number): void => {
      const percent = Math.floor(100 * share);
      if (!signal.aborted && percent !== this.state.value?.percent) this.state.set({ ...span, percent });
    };
    try {
      checkLength(secondsOf(this.playback, span));
      onProgress(0);
      const { makeFilm } = await import('./film').catch(failToLoad);
      await prepare(this.playback.replay.arena).done;
      const { video, extension } = await makeFilm(new Subject(set, this.playback, span, signal), {
        signal,
        onProgress,
      });
      signal.throwIfAborted();
      this.tell(download(video, fileStem(this.playback.replay.summary) + extension));
      this.state.set(undefined);
    } catch (error) {
      if (!signal.aborted) this.state.set({ ...span, problem: explainFailure(error) });
    } finally {
      if (this.filming?.signal === signal) this.filming = undefined;
    }
  }

  /** Stops the filming, or if there is none, puts the stretch away. */
  cancel(): void {
    const { filming } = this;
    this.filming = undefined;
    filming?.abort();
    this.state.set(filming && { ...this.choose(), percent: undefined });
  }

  close(): void {
    this.cancel();
    this.state.set(undefined);
  }
}

function checkLength(seconds: number): void {
  if (seconds < SHORTEST_SECONDS) {
    throw new FilmError('A video must last at least half a second. Choose a longer stretch, or a slower speed.');
  }
  if (seconds > 60 * LONGEST_MINUTES) {
    throw new FilmError(
      `A video can last at most ${LONGEST_MINUTES} minutes. Choose a shorter stretch, or a faster speed.`,
    );
  }
}

function explainFailure(error: unknown): string {
  if (error instanceof FilmError) return error.message;
  const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
  return `The browser could not make the video: ${cause}. Try a shorter stretch or a smaller window.`;
}
