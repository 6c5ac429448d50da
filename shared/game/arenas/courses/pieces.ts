/**
 * Track pieces. A piece is plain data that says nothing of where it is: it snaps onto the station at which the one
 * before it ended, and eases from that cross-section into its own. So any piece fits any other, with no step or kink.
 */
import type { Vec3 } from '../../view';
import type { Surface } from '../arena';
import { clamp, length, type Point, turned } from '../geometry';
import type { Advice } from '../lines';

export type Side = 'left' | 'right';

/** The track's cross-section. Whatever a piece leaves out stays as it was. */
export interface Section {
  width: number;
  /** The rise for each metre forwards. */
  slope: number;
  /** How far the edges curl up above the middle. About 3 m makes a half-pipe. */
  curl: number;
  rails: Side | 'both' | 'none';
  surface: Surface;
}

export interface Piece extends Partial<Section> {
  /** In metres, measured level. */
  length: number;
  /** How much of a circle it turns through, to the right. A whole turn or more, on a slope, is a helix. */
  turns?: number;
  /** How much the floor rises for each metre towards the outside of the turn. Both ends are level. */
  bank?: number;
  /** How much wider it is in the middle than at its ends. */
  swell?: number;
  /** A tunnel, or a row of arches. */
  roof?: 'closed' | 'ribs';
}

/** One cut across the track. */
export interface Station extends Section {
  /** The middle of the floor. */
  position: Vec3;
  facing: Point;
  /** How much the floor rises for each metre to the right. */
  tilt: number;
  advice?: Advice;
}

/** A piece that has been laid. Its first station is the one that it snapped onto. */
export interface Stretch {
  stations: Station[];
  roof?: Piece['roof'];
  /** It has no deck of its own: marbles fly, cross on moving solids, or roll on a funnel. */
  over?: 'air' | 'moving' | 'funnel';
  /** What it was laid from, so that a course can be copied piece by piece. */
  piece?: Piece;
}

/** Stations are at most this far apart, in metres. */
export const SPACING = 1.25;
/** A new section is reached in this many metres, or by the end of a shorter piece. */
const EASING = { slope: 9, shape: 12, bank: 15 };
/** The sine of the angle at which a half-pipe's sides end. */
const LIP = 0.94;

export const signOf = (side: Side): number => (side === 'left' ? -1 : 1);
export const mix = (from: number, to: number, share: number): number => from + (to - from) * share;

export function ease(share: number): number {
  const t = clamp(share, 0, 1);
  return t * t * (3 - 2 * t);
}

/** The point of the floor that lies some metres to the right of a station's middle. */
export function floorAt({ position: [x, y, z], facing, width, tilt, curl }: Station, across: number): Vec3 {
  const sine = LIP * clamp((2 * across) / width, -1, 1);
  const curled = (curl * (1 - Math.sqrt(1 - sine * sine))) / (1 - Math.sqrt(1 - LIP * LIP));
  return [x - facing[1] * across, y + tilt * across + curled, z + facing[0] * across];
}

export function layPiece(joint: Station, piece: Piece): Stretch {
  const { length: metres, turns = 0, bank = 0, swell = 0, roof, ...section } = piece;
  if (!(metres > 0)) throw new RangeError(`A piece of track needs a length, and this one has ${metres}`);
  const end = { ...joint, advice: undefined, ...section };
  const count = Math.ceil(metres / SPACING);
  const step = metres / count;
  const stations: Station[] = [{ ...joint, rails: end.rails, surface: end.surface }];
  for (let i = 1; i <= count; i++) {
    const eased = (key: 'slope' | 'width' | 'curl', over: number): number =>
      mix(joint[key], end[key], ease((i * step) / Math.min(metres, over)));
    const fromAnEnd = Math.min(i, count - i) * step;
    const { position, slope: before } = stations[i - 1];
    const [dx, dz] = turned(joint.facing, (turns * (i - 0.5)) / count);
    const slope = eased('slope', EASING.slope);
    stations.push({
      ...end,
      position: [position[0] + dx * step, position[1] + ((before + slope) / 2) * step, position[2] + dz * step],
      facing: turned(joint.facing, (turns * i) / count),
      slope,
      width: eased('width', EASING.shape) + swell * ease(fromAnEnd / Math.min(metres / 2, EASING.shape / 2)),
      curl: eased('curl', EASING.shape),
      tilt: -Math.sign(turns) * bank * ease(fromAnEnd / Math.min(metres / 2, EASING.bank)) + 0,
    });
  }
  return { stations, roof, piece };
}

/** The smooth curve that snaps onto both of two stations, wherever they are. */
export function connect(from: Station, to: Station): Stretch {
  const reach = 1.15 * length(to.position[0] - from.position[0], to.position[2] - from.position[2]);
  const count = Math.max(1, Math.ceil(reach / SPACING));
  const plan = (t: number): Point => [
    spline(from.position[0], from.facing[0] * reach, to.position[0], to.facing[0] * reach, t),
    spline(from.position[2], from.facing[1] * reach, to.position[2], to.facing[1] * reach, t),
  ];
  const points = Array.from({ length: count + 1 }, (_, i) => plan(i / count));
  let metres = 0;
  const along = points.map(([x, z], i) => (metres += i && length(x - points[i - 1][0], z - points[i - 1][1])));
  const heightAt = (share: number): number =>
    spline(from.position[1], from.slope * metres, to.position[1], to.slope * metres, share);
  const between = points.slice(1, -1).map(([x, z], before): Station => {
    const [dx, dz] = [0, 1].map((axis) => points[before + 2][axis] - points[before][axis]);
    const share = along[before + 1] / metres;
    const run = length(dx, dz);
    return {
      ...from,
      advice: undefined,
      position: [x, heightAt(share), z],
      facing: run > 0 ? [dx / run, dz / run] : from.facing,
      slope: (heightAt(share + 0.01) - heightAt(share - 0.01)) / (0.02 * metres),
      width: mix(from.width, to.width, ease(share)),
      curl: mix(from.curl, to.curl, ease(share)),
    };
  });
  return { stations: [from, ...between, { ...to, rails: from.rails, surface: from.surface }] };
}

/** Hermite's cubic, which has a given value and rate at each end. */
function spline(from: number, fromRate: number, to: number, toRate: number, t: number): number {
  return mix(from, to, t * t * (3 - 2 * t)) + t * (1 - t) * (fromRate * (1 - t) - toRate * t);
}
