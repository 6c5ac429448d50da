/** A replay on the whole screen: its play head, its cameras, and what each frame of the display does with them. */
import type { Seat } from '../../../shared/netcode/core/entities';
import type { TimedEvent } from '../../../shared/netcode/core/game';
import { REPLAY_FRAMES_PER_SECOND } from '../../../shared/replay/format/limits';
import { Playback, SPEEDS } from '../../../shared/replay/playback';
import type { Replay } from '../../../shared/replay/replay';
import type { SoundFrame } from '../../audio/soundscape';
import type { Shot } from '../../render/stage-types';
import type { Scenery } from '../../ui/state/feature';
import type { Shell } from '../../ui/state/shell';
import { Store } from '../../ui/state/store';
import { explain } from '../explain';
import { pictureAt, Projector, type Picture } from '../projector';
import { ClipExport } from '../video/clip-export';
import { CAMERA_KINDS, Cameras } from './cameras';
import { marksFor } from './marks';

/** The interface is drawn again this often while playing, and at once after any command. */
const REFRESH_SECONDS = 1 / 15;
const HOP_SECONDS = 0.5;
/** A jump to a mark lands this long before it, to see it happen. */
const MARK_LEAD_FRAMES = 1.5 * REPLAY_FRAMES_PER_SECOND;

export class Viewer {
  readonly playback: Playback;
  readonly cameras: Cameras;
  readonly clip: ClipExport;
  /** What the interface shows. Setting it draws the interface again. */
  readonly shown: Store<Picture>;
  /** The controls are out of the way. */
  readonly bare = new Store(false);
  /** Called on each frame of the display, for keys that are held. */
  steer?: (seconds: number) => void;

  private readonly projector: Projector;
  private wantsVideo = false;
  private shot?: Shot;
  private stepped: TimedEvent[] = [];
  private staleSeconds = 0;

  constructor(
    private readonly shell: Shell,
    readonly replay: Replay,
  ) {
    this.playback = new Playback(replay);
    this.projector = new Projector(this.playback);
    this.cameras = new Cameras(replay.arena, replay.summary.players.at(0)?.seat);
    this.clip = new ClipExport(this.playback, (message) => shell.notify(message));
    this.shown = new Store(pictureAt(this.playback));
    if (!shell.preferences.stageOptions.reducedMotion) this.playback.play();
  }

  draw(scenery: Scenery, seconds: number): Shot | undefined {
    if (this.wantsVideo) void this.film(scenery);
    // A film draws for itself, on its own clock.
    const drawn = !this.clip.isFilming && this.advance(scenery, seconds);
    if (drawn) this.projector.play(scenery, drawn.heard);
    return this.shot;
  }

  dispose(): void {
    this.clip.close();
  }

  /** Every command goes through here, so that the interface shows its effect at once. */
  command(change: (playback: Playback, cameras: Cameras) => void): void {
    if (this.clip.isFilming) return;
    this.guarded(() => {
      change(this.playback, this.cameras);
      this.shown.set(pictureAt(this.playback));
    });
  }

  /** The filming starts with the display's next frame, which brings the scenery. */
  saveVideo(): void {
    this.wantsVideo = true;
  }

  togglePlaying(direction = this.playback.direction): void {
    this.command((playback) =>
      playback.playing && playback.direction === direction ? playback.pause() : playback.play(direction),
    );
  }

  seek(frame: number): void {
    this.command((playback, cameras) => {
      // Dragging along the timeline should not swing the camera about.
      if (Math.abs(frame - playback.position) > 2 * REPLAY_FRAMES_PER_SECOND) cameras.cut();
      playback.seek(frame);
    });
  }

  skip(seconds: number): void {
    this.seek(this.playback.frame + seconds * REPLAY_FRAMES_PER_SECOND);
  }

  step(frames: number): void {
    this.command((playback) => this.stepped.push(...playback.step(frames)));
  }

  changeSpeed(step: -1 | 1): void {
    this.command((playback) => (playback.speed = SPEEDS[SPEEDS.indexOf(playback.speed) + step] ?? playback.speed));
  }

  jumpToMark(step: -1 | 1): void {
    const { frame, playing } = this.playback;
    const stops = marksFor(this.replay, this.cameras.seat).map(({ settledFrame }) => settledFrame - MARK_LEAD_FRAMES);
    // While playing, going back must get past the mark that was only just jumped to.
    const before = frame - (playing ? REPLAY_FRAMES_PER_SECOND : 0);
    const stop = step === 1 ? stops.find((each) => each > frame) : stops.findLast((each) => each < before);
    if (stop !== undefined) this.seek(stop);
  }

  nextCamera(): void {
    const next = CAMERA_KINDS[(CAMERA_KINDS.indexOf(this.cameras.kind) + 1) % CAMERA_KINDS.length];
    this.command((_, cameras) => cameras.choose(next));
  }

  follow(seat: Seat | undefined): void {
    this.command((_, cameras) => {
      cameras.seat = seat;
      cameras.choose('follow');
    });
  }

  followNext(step: -1 | 1): void {
    const seats = this.shown.value.view.marbles.map(({ seat }) => seat);
    this.follow(seats.at((seats.indexOf(this.cameras.seat ?? -1) + step) % seats.length));
  }

  close(): void {
    this.shell.setFeature(undefined);
  }

  private async film(scenery: Scenery): Promise<void> {
    this.wantsVideo = false;
    scenery.sound.silence();
    await this.clip.film({
      scenery,
      stageOptions: () => this.shell.preferences.stageOptions,
      draw: (seconds) => this.advance(scenery, seconds),
    });
    this.command(() => {});
  }

  /** Lets time pass, and draws what the play head has come to. */
  private advance(scenery: Scenery, seconds: number): { picture: Picture; heard: SoundFrame } | undefined {
    return this.guarded(() => {
      const { playback, cameras } = this;
      const from = playback.position;
      const wasPlaying = playback.playing;
      const events = [...this.stepped.splice(0), ...playback.advance(seconds)];
      const movedSeconds = (playback.position - from) / REPLAY_FRAMES_PER_SECOND;
      // It has hopped over missing frames, and the marble is somewhere else.
      if (Math.abs(movedSeconds) > seconds * playback.speed + HOP_SECONDS) cameras.cut();
      this.steer?.(seconds);
      const picture = pictureAt(playback);
      const shot = (this.shot = cameras.shot(picture.view, Math.min(0.25, Math.max(0, movedSeconds))));
      const heard = this.projector.draw(scenery, picture, events, shot, seconds * Math.max(1, playback.speed));

      this.staleSeconds += seconds;
      if (wasPlaying && (!playback.playing || this.staleSeconds >= REFRESH_SECONDS)) {
        this.staleSeconds = 0;
        this.shown.set(picture);
      }
      return { picture, heard };
    });
  }

  /** A file can turn out to be past saving at any chunk. */
  private guarded<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.close();
      this.shell.notify(explain(error, 'This replay'));
      return undefined;
    }
  }
}
