/** Places beside a course, for what floats along its length. */
import { Vector3 } from 'three';
import type { Course } from '../../../shared/game/arenas/course';
import { lerp, TAU } from '../easing';

const TRIES = 12;

export interface Wayside {
  /** How far along the path, from 0 to 1. */
  share: number;
  /** The least and the most, in metres from that point of it. */
  out: [number, number];
  up: [number, number];
  /** Metres to keep from every way along the course. */
  clearance: number;
}

export function besideCourse(
  { path, fastLines = [] }: Course,
  { share, out, up, clearance }: Wayside,
  random: () => number,
): Vector3 | undefined {
  const from = path[Math.floor(share * (path.length - 1))];
  const lines = [path, ...fastLines.map(({ points }) => points)];
  const point = new Vector3();
  for (let left = from ? TRIES : 0; left > 0; left--) {
    const place = new Vector3().setFromCylindricalCoords(lerp(...out, random()), TAU * random(), lerp(...up, random()));
    place.add(point.fromArray(from));
    // Nothing hangs over the track either, where it would come between it and a camera.
    const isClear = ([x, y, z]: number[]): boolean =>
      place.distanceTo(point.set(x, Math.max(y, place.y), z)) > clearance;
    if (lines.every((line) => line.every(isClear))) return place;
  }
  return undefined;
}
