/** Lines that only the editor shows: round the selection, along a throw or a glide, and where track can go on. */
import { type Box3, type Matrix4, Vector3 } from 'three';
import { floorAt, type Station } from '../../../shared/game/arenas/courses/pieces';
import { isPiece, type Part, type PiecePart } from '../../../shared/game/arenas/file/doc';
import { facingOf, toWorld } from '../../../shared/game/arenas/file/turns';
import { plus } from '../../../shared/game/arenas/file/vectors';
import { GRAVITY } from '../../../shared/game/tuning';
import type { Vec3 } from '../../../shared/game/view';
import { CREAM, INK, type Rgb, TEAL, YELLOW } from '../../render/colour';
import { TAU } from '../../render/easing';
import { Glows, Picture } from '../../render/effects/glows';
import type { Studio } from '../../render/gpu/studio';
import { type Draft, selectedIn } from '../model/draft';
import { courseOf, exitOf, openEndsOf } from '../model/joints';
import { tipOf } from '../model/track';
import { bodyOf, cornersOf } from './bodies';

/** More than this are only glazed. */
export const MOST_OUTLINED = 24;
/** Half the width of a line, for each metre from the eye. */
const THICKNESS = 0.0017;
/** The size of an arrow, for each metre from the eye. */
const ARROW_SHARE = 0.03;
/** The share of the way to the eye by which a line is drawn nearer. An arrow must clear the finish's banner. */
const NEARER = { line: 0.012, arrow: 0.25 };
const FLIGHT_STEPS = 24;

export class Guides {
  private readonly glows: Glows;
  private eye = new Vector3();

  constructor(studio: Studio) {
    this.glows = new Glows(studio);
  }

  show(draft: Draft, eye: Vector3): void {
    const { doc } = draft;
    const picked = selectedIn(draft);
    this.eye = eye;
    this.glows.begin(eye);
    for (const part of picked.length <= MOST_OUTLINED ? picked : []) {
      const { own, frame } = bodyOf(part, doc);
      if (isPiece(part)) this.edges(part, YELLOW);
      else this.box(own, frame, YELLOW);
      if (part.kind === 'launcher')
        this.flight(part.position, toWorld(facingOf(part.turn[1]), [part.speed, part.lift, 0]));
      if ('glide' in part && part.glide) {
        const [x, y, z] = plus(part.position, toWorld(facingOf(part.turn[1]), part.glide.by));
        this.box(own, frame.clone().setPosition(x, y, z), TEAL);
      }
    }
    const tip = tipOf(draft);
    if (tip) this.arrow(tip, YELLOW);
    for (const piece of openEndsOf(doc.parts).exits) if (piece !== tip) this.arrow(piece, CREAM);
    for (const part of doc.parts) this.hint(part);
    this.glows.end();
  }

  /** What would otherwise not show at all. */
  private hint(part: Part): void {
    const around = (radius: number, long = radius): Vec3[] =>
      Array.from({ length: 25 }, (_, step) => {
        const own: Vec3 = [long * Math.cos((TAU * step) / 24), 0.15, radius * Math.sin((TAU * step) / 24)];
        return plus(part.position, toWorld(facingOf(part.turn[1]), own));
      });
    if (part.kind === 'gap') {
      const arc = courseOf(part).stations.map(({ position }) => position);
      this.path(arc, CREAM, true);
    } else if ('glide' in part && part.glide) {
      const from = plus(part.position, [0, 0.1, 0]);
      this.path([from, plus(from, toWorld(facingOf(part.turn[1]), part.glide.by))], TEAL);
    } else if (part.kind === 'wall' && part.spin) {
      this.path(around(part.size[0] / 2), TEAL, true);
    }
  }

  private flight(from: Vec3, velocity: Vec3): void {
    // On to well below the pad, for a landing that lies lower.
    const seconds = (velocity[1] + Math.sqrt(velocity[1] ** 2 + 2 * GRAVITY * 12)) / GRAVITY;
    const at = (time: number): Vec3 => plus(plus(from, velocity, time), [0, -GRAVITY, 0], (time * time) / 2);
    this.path(
      Array.from({ length: FLIGHT_STEPS + 1 }, (_, step) => at((seconds * step) / FLIGHT_STEPS)),
      YELLOW,
    );
  }

  private edges(piece: PiecePart, colour: Rgb): void {
    const { stations } = courseOf(piece);
    const every = Math.ceil(stations.length / 16);
    const few = stations.filter((_, index) => index % every === 0 || index === stations.length - 1);
    const at = (station: Station, share: number): Vec3 => plus(floorAt(station, share * station.width), [0, 0.1, 0]);
    const across = (station: Station, sign: number): Vec3[] =>
      [-0.22, 0, 0.22].map((share) => at(station, sign * share));
    const [left, right] = [-0.44, 0.44].map((share) => few.map((station) => at(station, share)));
    this.path([...left, ...across(few.at(-1)!, 1), ...right.reverse(), ...across(few[0], -1), left[0]], colour);
  }

  private box(own: Box3, frame: Matrix4, colour: Rgb): void {
    const corners = cornersOf(own).map((corner) => corner.applyMatrix4(frame).toArray());
    for (let bits = 0; bits < 8; bits++) {
      for (const axis of [1, 2, 4]) if (!(bits & axis)) this.path([corners[bits], corners[bits | axis]], colour);
    }
  }

  private arrow(piece: PiecePart, colour: Rgb): void {
    const { position, turn, slope } = exitOf(piece);
    const metres = Math.max(2, ARROW_SHARE * this.eye.distanceTo(new Vector3(...position)));
    const at = (ahead: number, aside: number): Vec3 =>
      plus(position, toWorld(facingOf(turn), [ahead, slope * ahead, aside]), metres);
    for (const from of [0.3, 1])
      this.path([at(from, -0.8), at(from + 0.8, 0), at(from, 0.8)], colour, false, 2.2, NEARER.arrow);
  }

  /** It has a dark edge, to show on any colour. It is drawn a little nearer than it is, to clear the surface it lies on. */
  private path(points: Vec3[], colour: Rgb, isDashed = false, boldness = 1, share = NEARER.line): void {
    const nearer = points.map((point) => new Vector3(...point).lerp(this.eye, share));
    for (const [paint, width] of [[INK, boldness + 0.9] as const, [colour, boldness] as const]) {
      for (let index = 1; index < nearer.length; index += isDashed ? 2 : 1) {
        const [from, to] = [nearer[index - 1], nearer[index]];
        const halfWidth = (width * THICKNESS * (from.distanceTo(this.eye) + to.distanceTo(this.eye))) / 2;
        this.glows.air.streak(from, to, halfWidth, { picture: Picture.square, colour: paint, opacity: 1 });
      }
    }
  }
}
