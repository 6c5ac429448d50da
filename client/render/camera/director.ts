/** Turns a shot into a camera: where it stands, where it looks, and how wide. */
import { MathUtils, PerspectiveCamera, Vector3 } from 'three';
import type { Arena } from '../../../shared/game/arenas/arena';
import { EventKind } from '../../../shared/game/events';
import type { MarbleView, RacerView, Vec3, WorldView } from '../../../shared/game/view';
import { approach, clamp, lerp, smoothstep } from '../easing';
import type { Solids } from '../solids';
import type { ScreenPoint, StageFrame } from '../stage-types';
import { ChaseRig } from './chase';
import { lookAhead } from './way-ahead';

const NEAR_METRES = 0.1;
const FAR_METRES = 1200;
const OVERVIEW_RADIANS_PER_SECOND = 0.05;
const SHOWCASE_RADIANS_PER_SECOND = 0.35;
const MAX_SHAKE_RADIANS = 0.014;
/** The share of a course's slope that the chase camera tips by, and the most that it does, up and down. */
const SLOPE = { share: 0.8, up: -0.22, down: 0.4 };
/** A course is too long to show whole, so its overview takes in this much round the leader. */
const LEADER_RADIUS = 19;
/** An arena that is wider than this would be lost in the mist, so its overview takes in this much round a start. */
const WIDEST_RADIUS = 70;

const racerOf = ({ racers }: WorldView, seat: number): RacerView | undefined =>
  racers?.find((racer) => racer.seat === seat);

/** The camera stays above this height, and watches a falling marble go. */
function lowestHeightFor({ starts, fallHeight, course }: Arena, racer: RacerView | undefined): number {
  if (course) return (course.gates[racer?.splits.length ?? -1]?.fallHeight ?? fallHeight) + 2;
  return Math.min(...starts.map(({ position }) => position[1]), fallHeight + 6) - 1;
}

/** The first of those who are still racing, or else the winner, or else the grid. */
function focusOf({ arena: { starts, course }, spread }: Solids, view: WorldView): Vector3 {
  if (!course && spread.radius <= WIDEST_RADIUS) return spread.centre.clone();
  const racers = [...(view.racers ?? [])].sort(
    (a, b) => Number(a.hasFinished) - Number(b.hasFinished) || a.place - b.place,
  );
  const leader = view.marbles.find(({ seat }) => seat === racers[0]?.seat);
  return new Vector3(...((leader ?? starts[0])?.position ?? []));
}

export class Director {
  readonly camera = new PerspectiveCamera(60, 1, NEAR_METRES, FAR_METRES);
  reducedMotion = false;

  private readonly rig = new ChaseRig();
  private last?: { kind: string; arena: Arena };
  private orbitSeconds = 0;
  private rush = 0;
  private shake = 0;
  private radius = 0;
  private slope?: { life: number; radians: number };
  private focus?: Vector3;

  aim(frame: StageFrame, solids: Solids, aspect: number): void {
    const { shot, view, arena } = frame;
    const seconds = clamp(Math.abs(frame.seconds) || 0, 0, 0.5);
    if (shot.kind !== this.last?.kind || arena !== this.last.arena) {
      this.rig.cut();
      this.radius = 0;
      this.slope = this.focus = undefined;
    }
    this.last = { kind: shot.kind, arena };
    if (!this.reducedMotion) this.orbitSeconds += seconds;
    this.camera.aspect = aspect;

    // A tall screen has little width to see by, so it gets a wider lens on a longer, higher boom.
    const tallness = smoothstep(1.4, 0.5, aspect);
    const fov = MathUtils.degToRad(lerp(58, 80, tallness));
    const seat = shot.kind === 'chase' || shot.kind === 'showcase' ? shot.seat : undefined;
    const marble = view.marbles.find((each) => each.seat === seat);
    const lowestHeight = lowestHeightFor(arena, marble && racerOf(view, marble.seat));

    if (shot.kind === 'free') {
      this.place(new Vector3(...shot.position), shot.yaw, shot.pitch, fov);
    } else if (!marble) {
      this.overview(solids, view, tallness, seconds);
    } else if (shot.kind === 'chase') {
      this.feel(marble, frame, seconds);
      // On a pitch the camera stands back, to see the goal over the ball.
      const standBack = Math.max(tallness, arena.goals.length > 0 ? 0.7 : 0);
      const boomMetres = lerp(4.7, 5.7, standBack) + 4 * this.radius;
      const wide = fov + 0.17 * this.rush;
      const aim = {
        yaw: shot.yaw,
        pitch: shot.pitch + 0.15 * standBack + this.slopeAhead(marble, frame, shot.yaw, seconds),
        boomMetres,
        fov: wide,
        headroom: 0.12,
        lowestHeight,
      };
      this.rig.follow(marble, aim, solids, seconds);
      const tremor = MAX_SHAKE_RADIANS * this.shake * Math.sin(55 * this.orbitSeconds);
      this.place(this.rig.position, shot.yaw, this.rig.pitch + tremor, wide);
    } else {
      const yaw = 0.6 + SHOWCASE_RADIANS_PER_SECOND * this.orbitSeconds;
      const aim = { yaw, pitch: 0.24, boomMetres: 2 + 3.5 * marble.radius, fov: 0.8 * fov, headroom: 0, lowestHeight };
      this.rig.follow(marble, aim, solids, seconds);
      this.place(this.rig.position, yaw, this.rig.pitch, aim.fov);
    }
  }

  project(position: Vec3): ScreenPoint {
    const point = new Vector3(...position).applyMatrix4(this.camera.matrixWorldInverse);
    // Dividing by a negative depth would mirror a point behind the camera to the wrong side.
    const depth = Math.max(Math.abs(point.z), 1e-4);
    const lens = this.camera.projectionMatrix.elements;
    return {
      x: 0.5 + (0.5 * lens[0] * point.x) / depth,
      y: 0.5 - (0.5 * lens[5] * point.y) / depth,
      behind: point.z > 0,
      distance: point.length(),
    };
  }

  /** Speed widens the lens, a hard knock shakes it, and a mega marble pushes it back. */
  private feel(marble: MarbleView, { events }: StageFrame, seconds: number): void {
    this.radius = this.radius ? approach(this.radius, marble.radius, 4, seconds) : marble.radius;
    this.rush = approach(this.rush, smoothstep(11, 30, Math.hypot(marble.velocity[0], marble.velocity[2])), 5, seconds);
    this.shake = approach(this.shake, 0, 9, seconds);
    for (const { kind, subject, object, value } of events) {
      if (kind === EventKind.shove && object === marble.id) this.shake = 1;
      if (kind === EventKind.hit && (subject === marble.id || object === marble.id)) {
        this.shake = Math.max(this.shake, smoothstep(3, 14, value));
      }
    }
    if (this.reducedMotion) this.rush = this.shake = 0;
  }

  /** On a course the camera looks down a slope and up a hill, a moment before the marble gets there. */
  private slopeAhead(marble: MarbleView, { arena, view }: StageFrame, yaw: number, seconds: number): number {
    if (!arena.course) return 0;
    const [x, y, z] = lookAhead(arena.course, marble, racerOf(view, marble.seat)).way;
    const facing = -(x * Math.sin(yaw) + z * Math.cos(yaw)) / (Math.hypot(x, z) || 1);
    const wanted = clamp(-SLOPE.share * facing * Math.atan2(y, Math.hypot(x, z)), SLOPE.up, SLOPE.down);
    const radians = this.slope?.life === marble.life ? approach(this.slope.radians, wanted, 2.5, seconds) : wanted;
    this.slope = { life: marble.life, radians };
    return radians;
  }

  private overview(solids: Solids, view: WorldView, tallness: number, seconds: number): void {
    const { arena, spread } = solids;
    const yaw = 0.6 + OVERVIEW_RADIANS_PER_SECOND * this.orbitSeconds;
    const elevation = lerp(0.43, 0.6, tallness) + (arena.course ? 0.15 : 0);
    const distance =
      5 + (arena.course ? LEADER_RADIUS : Math.min(spread.radius, WIDEST_RADIUS)) * lerp(1.58, 1.9, tallness);
    const wanted = focusOf(solids, view);
    const isFar = !this.focus || this.focus.distanceTo(wanted) > 3 * LEADER_RADIUS;
    this.focus = isFar ? wanted : this.focus!.lerp(wanted, approach(0, 1, 2, seconds));
    const position = new Vector3().setFromSphericalCoords(distance, Math.PI / 2 - elevation, yaw).add(this.focus);
    this.place(position, yaw, elevation - lerp(0.03, 0.06, tallness), MathUtils.degToRad(lerp(52, 82, tallness)));
    this.rig.cut();
  }

  private place(position: Vector3, yaw: number, pitch: number, fov: number): void {
    const { camera } = this;
    camera.position.copy(position);
    camera.rotation.set(-pitch, yaw, 0, 'YXZ');
    camera.fov = MathUtils.radToDeg(fov);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }
}
