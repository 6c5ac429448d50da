/** The play head: where in a replay it is, how fast it moves, and which way. It hops over frames that are missing. */
import type { RecordedEvent } from './format/events';
import { REPLAY_FRAMES_PER_SECOND } from './format/limits';
import type { Replay } from './replay';
import type { Snapshot } from './summary';

export const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 8];

/** Events from longer ago than this are not worth showing. */
const FRESH_FRAMES = REPLAY_FRAMES_PER_SECOND;

export class Playback {
  /** Between two frames while playing, and on one otherwise. */
  position: number;
  playing = false;
  speed = 1;
  direction: 1 | -1 = 1;

  constructor(readonly replay: Replay) {
    this.position = replay.firstFrame;
  }

  get frame(): number {
    return Math.floor(this.position);
  }

  /** From the far end, if there is nothing left to play in this direction. */
  play(direction = this.direction): void {
    const { firstFrame, lastFrame } = this.replay;
    this.direction = direction;
    if (this.isAtEnd) this.position = direction === 1 ? firstFrame : lastFrame;
    this.playing = true;
  }

  pause(): void {
    this.playing = false;
    this.position = this.frame;
  }

  seek(frame: number): void {
    this.position = this.replay.nearest(Math.round(frame), frame < this.position ? -1 : 1);
  }

  /** Pauses, and moves by whole frames. Returns the events passed. */
  step(frames: number): RecordedEvent[] {
    this.pause();
    return this.moveTo(this.position + frames, frames < 0 ? -1 : 1);
  }

  /** Lets real time pass. Returns the events passed, which in reverse is none. */
  advance(seconds: number): RecordedEvent[] {
    if (!this.playing) return [];
    const frames = this.direction * this.speed * seconds * REPLAY_FRAMES_PER_SECOND;
    const events = this.moveTo(this.position + frames, this.direction);
    if (this.isAtEnd) this.pause();
    return events;
  }

  /** The frames on either side of the play head, and how far it is from the first to the second. */
  sample(): { before: Snapshot; after: Snapshot; fraction: number } {
    const before = this.replay.at(this.frame);
    const fraction = this.position - this.frame;
    return { before, after: fraction > 0 ? this.replay.at(this.frame + 1) : before, fraction };
  }

  private get isAtEnd(): boolean {
    return this.direction === 1 ? this.position >= this.replay.lastFrame : this.position <= this.replay.firstFrame;
  }

  private moveTo(position: number, direction: 1 | -1): RecordedEvent[] {
    const from = this.frame;
    const isRecorded = [Math.floor(position), Math.ceil(position)].every((each) => this.replay.nearest(each) === each);
    const onward = direction === 1 ? Math.ceil(position) : Math.floor(position);
    this.position = isRecorded ? position : this.replay.nearest(onward, direction);
    return this.frame > from ? this.replay.eventsBetween(Math.max(from, this.frame - FRESH_FRAMES), this.frame) : [];
  }
}
