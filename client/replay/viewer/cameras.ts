/** The viewer's three cameras. Follow and overview are the game's own shots; the free camera flies where it is told. */
import type { Arena } from '../../../shared/game/arenas/arena';
import type { Vec3, WorldView } from '../../../shared/game/view';
import type { Seat } from '../../../shared/netcode/core/entities';
import { CameraRig } from '../../input/camera-rig';
import { middleOf } from '../../render/camera/middle';
import { WayAhead } from '../../render/camera/way-ahead';
import { clamp } from '../../render/easing';
import type { Shot } from '../../render/stage-types';

export const CAMERA_KINDS = ['follow', 'free', 'overview'] as const;
export type CameraKind = (typeof CAMERA_KINDS)[number];

const STEEPEST_PITCH = 1.5;
/** The free camera stays within this many arena radii, so that nobody gets lost in the sky. */
const LEASH_RADII = 3;
/** A player's arena may lie far above or below the origin, however narrow it is. */
const OWN_LEASH_METRES = 600;
const TAKE_OFF_METRES = 8;
const OWN_OVERVIEW_METRES = 30;
/** Slower than this, a marble is not heading anywhere. */
const HEADING_SPEED = 2;

export class Cameras {
  kind: CameraKind = 'follow';
  private readonly rig = new CameraRig();
  private readonly free = { position: [0, 0, 0] as Vec3, yaw: 0, pitch: 0 };
  private wayAhead = new WayAhead();
  private followedAt?: Vec3;
  /** The seat and life that the rig was last aimed for. */
  private aimed?: string;

  constructor(
    private readonly arena: Arena,
    public seat: Seat | undefined,
  ) {}

  /** The free camera takes off from about where the last one stood. */
  choose(kind: CameraKind): void {
    if (kind === 'free' && this.kind !== 'free') {
      const { arena } = this;
      const target = this.kind === 'follow' || arena.course ? this.followedAt : undefined;
      // A radius is measured from the origin, so that of a player's arena says nothing of its size.
      const wholeMetres = arena.theme ? OWN_OVERVIEW_METRES : 1.4 * arena.radius;
      Object.assign(this.free, { position: target ?? middleOf(arena), yaw: this.rig.yaw, pitch: 0.55 });
      this.fly(0, 0, target ? -TAKE_OFF_METRES : -wholeMetres);
    }
    this.kind = kind;
  }

  /** Gets behind the marble anew, as after a jump in time. */
  cut(): void {
    this.aimed = undefined;
  }

  /** In radians. Turning the overview takes it over as a free camera. */
  turn(right: number, down: number): void {
    if (this.kind === 'follow') return this.rig.turn(right, down);
    this.choose('free');
    this.free.yaw -= right;
    this.free.pitch = clamp(this.free.pitch + down, -STEEPEST_PITCH, STEEPEST_PITCH);
  }

  /** Moves the free camera, in metres. */
  fly(right: number, up: number, ahead: number): void {
    const { position, yaw, pitch } = this.free;
    const level = ahead * Math.cos(pitch);
    const move = [
      right * Math.cos(yaw) - level * Math.sin(yaw),
      up - ahead * Math.sin(pitch),
      -right * Math.sin(yaw) - level * Math.cos(yaw),
    ];
    const leash = Math.max(LEASH_RADII * this.arena.radius, this.arena.theme ? OWN_LEASH_METRES : 0);
    const [x, y, z] = position.map((value, axis) => clamp(value + move[axis], -leash, leash));
    this.free.position = [x, y, z];
  }

  /** `playedSeconds` is the time by which the replay has moved forwards since the last shot. */
  shot(view: WorldView, playedSeconds: number): Shot {
    if (this.kind === 'free') return { kind: 'free', ...this.free };
    const marble = view.marbles.find(({ seat }) => seat === this.seat);
    this.followedAt = marble?.position;
    if (this.kind === 'overview' || !marble) return { kind: 'overview' };

    const life = `${marble.seat} ${marble.life}`;
    const [x, , z] = marble.velocity;
    if (this.aimed !== life) {
      if (Math.hypot(x, z) > HEADING_SPEED) this.rig.yaw = Math.atan2(-x, -z);
      else this.rig.faceFromNearest(this.arena.starts, marble.position);
      this.wayAhead = new WayAhead();
    }
    this.aimed = life;
    const { course } = this.arena;
    const racer = view.racers?.find(({ seat }) => seat === marble.seat);
    if (course)
      this.rig.followCourse((yaw, seconds) => this.wayAhead.turn(course, marble, racer, yaw, seconds), playedSeconds);
    else this.rig.follow(marble.velocity, playedSeconds);
    return { kind: 'chase', seat: marble.seat, yaw: this.rig.yaw, pitch: this.rig.pitch };
  }
}
