/**
 * Saves a stretch of a replay as WebM, by filming it as it plays. MediaRecorder is the one encoder that a plain-http
 * page is given, and it works in real time: a video takes as long to make as to watch.
 */
import fixWebmDuration from 'fix-webm-duration';
import { REPLAY_FRAMES_PER_SECOND } from '../../../shared/replay/format/limits';
import type { Playback } from '../../../shared/replay/playback';
import type { Scenery } from '../../ui/state/feature';
import { Store } from '../../ui/state/store';
import { download, fileStem } from '../download';
import type { Picture } from '../projector';
import { paintOverlay } from './overlay';

const TYPES = ['video/webm;codecs=vp8', 'video/webm;codecs=vp9', 'video/webm'];
const BITS_PER_SECOND = 8_000_000;
const LONGEST_SIDE_PX = 1920;
const SUGGESTED_FRAMES = 10 * REPLAY_FRAMES_PER_SECOND;
/** An encoder needs a few pictures before it gives anything. */
const SHORTEST_FRAMES = REPLAY_FRAMES_PER_SECOND / 2;

export interface Clip {
  firstFrame: number;
  lastFrame: number;
  recording: boolean;
}

export class ClipExport {
  /** Undefined until the player asks for a video. */
  readonly state = new Store<Clip | undefined>(undefined);
  private filming?: Filming;

  constructor(
    private readonly playback: Playback,
    private readonly tell: (message: string) => void,
  ) {}

  /** Suggests the ten seconds from the play head. */
  choose(): Clip | undefined {
    if (this.state.value) return this.state.value;
    if (!supportedType()) return void this.tell('This browser cannot make WebM videos. Chrome, Edge and Firefox can.');
    const { replay, frame } = this.playback;
    const lastFrame = Math.min(replay.lastFrame, frame + SUGGESTED_FRAMES);
    const firstFrame = Math.max(replay.firstFrame, lastFrame - SUGGESTED_FRAMES);
    this.state.set({ firstFrame, lastFrame, recording: false });
    return this.state.value;
  }

  /** Moves one end to the play head. If that passes the other end, the other makes way. */
  setEnd(end: 'firstFrame' | 'lastFrame'): void {
    const clip = this.choose();
    if (!clip || clip.recording) return;
    const { replay, frame } = this.playback;
    const next = { ...clip, [end]: frame };
    if (next.lastFrame <= next.firstFrame) {
      if (end === 'firstFrame') next.lastFrame = Math.min(replay.lastFrame, frame + SUGGESTED_FRAMES);
      else next.firstFrame = Math.max(replay.firstFrame, frame - SUGGESTED_FRAMES);
    }
    this.state.set(next);
  }

  record(): void {
    const { playback } = this;
    const clip = this.state.value;
    if (!clip) return;
    if ((clip.lastFrame - clip.firstFrame) / playback.speed < SHORTEST_FRAMES) {
      return this.tell('A video must last at least half a second. Choose a longer stretch, or a slower speed.');
    }
    playback.seek(clip.firstFrame);
    playback.play(1);
    this.state.set({ ...clip, recording: true });
  }

  cancel(): void {
    if (this.state.value?.recording) this.playback.pause();
    void this.filming?.stop();
    this.filming = undefined;
    this.state.set(undefined);
  }

  /** While filming, the replay keeps to the film's clock however slow the drawing, and stops at the clip's end. */
  secondsToPlay(displaySeconds: number): number {
    const clip = this.state.value;
    if (!clip?.recording) return displaySeconds;
    const { position, speed } = this.playback;
    const secondsLeft = (clip.lastFrame + 0.5 - position) / (speed * REPLAY_FRAMES_PER_SECOND);
    return Math.min(secondsLeft, this.filming?.takeSeconds() ?? 0);
  }

  /** Call straight after drawing, while the WebGL canvas still holds its picture. */
  capture(scenery: Scenery, picture: Picture): void {
    const clip = this.state.value;
    if (!clip?.recording) return;
    const filming = (this.filming ??= new Filming(scenery.canvas));
    filming.add(scenery, picture);
    if (this.playback.playing && this.playback.frame < clip.lastFrame) return;
    this.filming = undefined;
    this.cancel();
    void filming.stop().then((video) => {
      if (video.size === 0) return this.tell('The browser’s video encoder gave nothing. Try a longer stretch.');
      download(video, `${fileStem(this.playback.replay.summary)}.webm`);
    });
  }
}

function supportedType(): string | undefined {
  return 'MediaRecorder' in globalThis ? TYPES.find((type) => MediaRecorder.isTypeSupported(type)) : undefined;
}

/** Names and scores are HTML on the page, so the film is of a second canvas, on which they are painted. */
class Filming {
  private readonly canvas = document.createElement('canvas');
  private readonly recorder: MediaRecorder;
  private readonly video: Promise<Blob>;
  private readonly listening = new AbortController();
  private tickMs = performance.now();
  private filmedMs = 0;

  constructor(source: HTMLCanvasElement) {
    const { canvas } = this;
    const [width, height] = [source.clientWidth, source.clientHeight];
    const scale = Math.min(Math.max(1, source.width / width), LONGEST_SIDE_PX / Math.max(width, height));
    // Encoders want even sizes.
    [canvas.width, canvas.height] = [width, height].map((side) => 2 * Math.round((side * scale) / 2));
    canvas.getContext('2d', { alpha: false });
    const options = { mimeType: supportedType(), videoBitsPerSecond: BITS_PER_SECOND };
    const recorder = (this.recorder = new MediaRecorder(canvas.captureStream(), options));
    const parts: Blob[] = [];
    recorder.ondataavailable = ({ data }) => parts.push(data);
    this.video = new Promise((resolve) => (recorder.onstop = () => resolve(new Blob(parts, { type: 'video/webm' }))));
    recorder.start();

    // A hidden tab draws nothing, which would leave a frozen stretch in the film.
    const onVisibility = (): void => {
      if (recorder.state === 'inactive') return;
      if (document.hidden) recorder.pause();
      else recorder.resume();
      this.tickMs = performance.now();
    };
    document.addEventListener('visibilitychange', onVisibility, { signal: this.listening.signal });
  }

  /** The time filmed since the last call. */
  takeSeconds(): number {
    const elapsedMs = performance.now() - this.tickMs;
    this.tickMs += elapsedMs;
    this.filmedMs += elapsedMs;
    return elapsedMs / 1000;
  }

  add({ canvas: source, stage }: Scenery, picture: Picture): void {
    const context = this.canvas.getContext('2d');
    if (!context) return;
    context.drawImage(source, 0, 0, this.canvas.width, this.canvas.height);
    paintOverlay(context, picture, stage);
  }

  /** Some browsers leave the length out, and players then cannot seek. */
  async stop(): Promise<Blob> {
    this.listening.abort();
    if (this.recorder.state !== 'inactive') this.recorder.stop();
    const video = await this.video;
    for (const track of this.recorder.stream.getTracks()) track.stop();
    return video.size > 0 ? fixWebmDuration(video, this.filmedMs, { logger: false }) : video;
  }
}
