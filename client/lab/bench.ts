/**
 * Runs the Lab against the display's clock, and holds what its screen shows. Unlike a match it runs on the page and
 * not in a worker: its time is virtual, so a slow frame delays both panes alike and changes nothing in them.
 */
import type { WorldView } from '../../shared/game/view';
import { Lab, type Pair } from '../../shared/lab/lab';
import { SAMPLES_PER_SECOND } from '../../shared/lab/meters';
import type { Hands } from '../../shared/lab/scenarios';
import type { LabSettings } from '../../shared/lab/settings';
import type { Trial } from '../../shared/lab/trial';
import { FRAMES_PER_SECOND, type TimedEvent } from '../../shared/netcode/core/game';
import type { NetClient } from '../../shared/netcode/core/net-client';
import { interpolate } from '../net/interpolate';
import { Store } from '../ui/state/store';

/** Time beyond this is let go, so a hidden tab or a slow machine has nothing to catch up on. */
const LONGEST_FRAME_SECONDS = 0.25;

/** All that one pane draws. */
export interface Picture {
  view: WorldView;
  events: readonly TimedEvent[];
  /** Of the Lab's time, since the last picture. */
  seconds: number;
  truth?: WorldView;
  graph?: ReturnType<NetClient['inspect']>;
}

type Pose = Pick<Picture, 'view' | 'truth'>;

export class Bench {
  readonly lab: Lab;
  readonly settings: Store<LabSettings>;
  /** Changes on each frame of the display, except in a pause. */
  readonly pictures = new Store<Pair<Picture> | undefined>(undefined);
  /** Changes when the figures are worth showing again, which is less often. */
  readonly readings = new Store({});

  /** The poses before the last step. Pictures lie between these and the present ones. */
  private before?: Pose[];
  private owedFrames = 0;
  private framesSinceReading = 0;
  private previousMs?: number;

  constructor(
    settings: LabSettings,
    private readonly hands: () => Hands,
  ) {
    this.lab = new Lab(settings);
    this.settings = new Store(settings);
    this.refresh();
  }

  start(): void {
    requestAnimationFrame((nowMs) => {
      this.start();
      const seconds = Math.min(LONGEST_FRAME_SECONDS, (nowMs - (this.previousMs ?? nowMs)) / 1000);
      this.previousMs = nowMs;
      const { paused, speed } = this.settings.value;
      if (!paused) this.run(seconds * speed);
    });
  }

  change(changes: Partial<LabSettings>): void {
    this.lab.change(changes);
    this.settings.set(this.lab.settings);
    this.refresh();
  }

  restart(): void {
    this.lab.start();
    this.refresh();
  }

  /** Pauses, and moves on by one frame. */
  step(): void {
    this.lab.step(this.hands());
    this.change({ paused: true });
  }

  private run(seconds: number): void {
    for (this.owedFrames += seconds * FRAMES_PER_SECOND; this.owedFrames >= 1; this.owedFrames--) {
      if (this.owedFrames < 2) this.before = this.lab.trials.map((trial) => this.poseOf(trial));
      this.lab.step(this.hands());
      this.framesSinceReading++;
    }
    this.show(seconds);
    if (this.framesSinceReading >= (this.settings.value.speed * FRAMES_PER_SECOND) / SAMPLES_PER_SECOND) this.read();
  }

  private refresh(): void {
    this.before = undefined;
    this.show(1 / FRAMES_PER_SECOND);
    this.read();
  }

  private read(): void {
    this.framesSinceReading = 0;
    this.readings.set({});
  }

  private show(seconds: number): void {
    const pictureOf = (side: 0 | 1): Picture => {
      const trial = this.lab.trials[side];
      const now = this.poseOf(trial);
      const before = this.before?.[side] ?? now;
      return {
        view: interpolate(before.view, now.view, this.owedFrames),
        truth: now.truth && interpolate(before.truth ?? now.truth, now.truth, this.owedFrames),
        graph: this.settings.value.graph ? trial.you.client.inspect() : undefined,
        events: trial.takeEvents(),
        seconds,
      };
    };
    this.pictures.set([pictureOf(0), pictureOf(1)]);
  }

  private poseOf(trial: Trial): Pose {
    return { view: trial.view(), truth: this.settings.value.ghost ? trial.truth() : undefined };
  }
}
