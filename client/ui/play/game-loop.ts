/**
 * Once for each frame of the display: sample the game, turn the camera, draw, play sound, move the labels.
 * The game itself runs elsewhere at its own pace, so nothing here can slow it down.
 */
import type { Arena } from '../../../shared/game/arenas/arena';
import type { MarbleView, WorldView } from '../../../shared/game/view';
import type { Lead } from '../../input/camera-rig';
import { middleOf } from '../../render/camera/middle';
import { WayAhead } from '../../render/camera/way-ahead';
import type { Shot, Stage } from '../../render/stage-types';
import { byPlace } from '../state/race';
import type { Session } from '../state/session';
import type { Shell } from '../state/shell';
import { starSeat } from '../state/standings';
import { WorldLabels } from './world-labels';

/** After a long stall, a held camera key should not spin the view. */
const LONGEST_FRAME_SECONDS = 0.25;

export class GameLoop {
  /** As last drawn. */
  shot: Shot = { kind: 'overview' };
  private readonly labels: WorldLabels;
  private wayAhead = new WayAhead();
  private previousMs = 0;
  private aimed?: { session: Session; life: string };

  constructor(
    private readonly shell: Shell,
    private readonly stage: Stage,
    labelLayer: HTMLElement,
  ) {
    this.labels = new WorldLabels(labelLayer, stage);
  }

  start(): void {
    requestAnimationFrame((nowMs) => {
      this.start();
      this.frame(nowMs);
    });
  }

  private frame(nowMs: number): void {
    const seconds = Math.min(LONGEST_FRAME_SECONDS, (nowMs - this.previousMs) / 1000);
    this.previousMs = nowMs;
    const { controls, sound } = this.shell;
    const session = this.shell.session.value;
    const view = session.status.value.state === 'ended' ? undefined : session.sample(nowMs);
    const feature = this.shell.feature.value;
    if (feature) {
      session.takeEvents();
      const scenery = { canvas: this.shell.canvas, stage: this.stage, labels: this.labels, sound };
      this.shot = feature.draw(scenery, seconds) ?? this.shot;
      return;
    }
    const { arena } = session;
    if (!view || !arena) {
      this.labels.clear();
      return sound.silence();
    }

    const events = session.takeEvents();
    const marble = view.marbles.find(({ seat }) => seat === session.focusSeat);
    if (marble) this.aimAtNewLife(session, view, arena, marble);
    controls.advance(seconds, marble?.velocity, session.isWatching, marble && this.leadOf(view, arena, marble));

    this.shot = this.chooseShot(session, view, marble);
    const ghosts = session.ghostsIn?.(view);
    this.stage.draw({ arena, view, events, designs: session.designs, ghosts, shot: this.shot, seconds });
    this.shell.afterDraw?.(view, this.stage, events);
    if (session.backdrop || view.phase === 'podium') this.labels.clear();
    else this.labels.update(view, events, session.room.value?.members ?? [], marble, ghosts);
    if (session.backdrop || session.paused.value || session.status.value.state === 'stalled') return;
    const listener = { position: marble?.position ?? middleOf(arena), yaw: controls.camera.yaw };
    sound.play({ view, events, seat: marble?.seat, listener });
  }

  private aimAtNewLife(session: Session, view: WorldView, arena: Arena, marble: MarbleView): void {
    const life = `${view.setup.round} ${marble.seat} ${marble.life}`;
    if (this.aimed?.session === session && this.aimed.life === life) return;
    this.aimed = { session, life };
    this.wayAhead = new WayAhead();
    this.shell.controls.camera.faceFromNearest(arena.starts, marble.position);
  }

  private leadOf({ racers }: WorldView, { course }: Arena, marble: MarbleView): Lead | undefined {
    const racer = racers?.find(({ seat }) => seat === marble.seat);
    return course && ((yaw, seconds) => this.wayAhead.turn(course, marble, racer, yaw, seconds));
  }

  private chooseShot(session: Session, view: WorldView, marble: MarbleView | undefined): Shot {
    if (view.phase === 'podium') {
      const room = session.room.value;
      // A race's results come a moment after its end, and a time trial has none.
      const seat = (room && starSeat(room, view.setup.round)) ?? (view.racers && byPlace(view.racers).at(0)?.seat);
      return seat === undefined ? { kind: 'overview' } : { kind: 'showcase', seat };
    }
    const { yaw, pitch } = this.shell.controls.camera;
    return marble ? { kind: 'chase', seat: marble.seat, yaw, pitch } : { kind: 'overview' };
  }
}
