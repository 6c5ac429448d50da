/**
 * glTF says metres and y up, and a model is believed if it is playable so. But many are made at the size of a toy, in
 * centimetres, or lying on their side.
 */
import { firstAlike, firstInPlace, firstOnPoints } from '../game/arenas/alike';
import { LIMITS } from '../game/arenas/file/limits';
import { boundsOf, faceAt, isLevel, type Model } from './model';
import type { Up } from './options';

/** Metres across the whole, and across a typical floor. A marble is 0.8 m across. */
const PLAYABLE = { leastSpan: 16, leastWidth: 1.5, mostWidth: 200 };
const ROOMY = { span: 30, width: 5 };
const ROUND_NUMBERS = [1, 1.5, 2, 3, 4, 5, 6, 8];

/** It is on its side if it is shallower than it is tall, and most of its surface faces that way. */
export function guessUp(models: Model[]): Up {
  const [facing, normal] = [[0, 0, 0], [0, 0, 0]]; // prettier-ignore
  for (const { corners } of models) {
    for (let at = 0; at < corners.length; at += 9) {
      faceAt(corners, at, normal);
      for (let axis = 0; axis < 3; axis++) facing[axis] += Math.abs(normal[axis]);
    }
  }
  const { size } = boundsOf(models);
  return size[2] < size[1] && facing[2] > 1.5 * Math.max(facing[0], facing[1]) ? 'z' : 'y';
}

/** For models that stand upright. */
export function guessScale(models: Model[]): number {
  const { size } = boundsOf(models);
  const span = Math.max(size[0], size[2]);
  const largest = (2 * LIMITS.extent - 1) / Math.max(...size);
  // Each model must have room for a marble, also a narrow track beside a wide platform.
  const width = Math.min(...models.map((model) => floorWidth(model) ?? span / 2));
  const { leastSpan, leastWidth, mostWidth } = PLAYABLE;
  if (span >= leastSpan && largest >= 1 && width >= leastWidth && width <= mostWidth) return 1;

  const wanted = Math.min(largest, Math.max(ROOMY.span / span, ROOMY.width / width));
  const power = Math.floor(Math.log10(wanted));
  const round = [power - 1, power, power + 1].flatMap((each) =>
    ROUND_NUMBERS.map((digit) => Number(`${digit}e${each}`)),
  );
  const fitting = round.filter((scale) => scale <= largest);
  // What is too large is most often in centimetres.
  if (wanted <= 0.01 && wanted > 0.002 && largest >= 0.01) return 0.01;
  return fitting.find((scale) => scale >= 0.99 * wanted) ?? fitting.at(-1) ?? 1;
}

/**
 * A patch of floor is as wide as twice its area over its outline: exactly so if it is a long strip. This gives the
 * median by area, so that trees and trinkets do not count.
 */
function floorWidth(model: Model): number | undefined {
  const { corners } = model;
  const { least, size } = boundsOf([model]);
  const floor = new Float64Array(corners.length);
  const areas: number[] = [];
  const normal = [0, 0, 0];
  for (let at = 0; at < corners.length; at += 9) {
    const area = faceAt(corners, at, normal);
    if (!isLevel(normal, area)) continue;
    for (let value = 0; value < 9; value++) floor[9 * areas.length + value] = corners[at + value] - least[value % 3];
    areas.push(area);
  }
  const points = firstInPlace(floor.subarray(0, 9 * areas.length), 2 ** 17 / Math.max(...size));
  // A doubled sheet would share every edge, and have no outline.
  const originals = firstOnPoints(points);
  const next = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
  const ends = new Int32Array(3 * points.length);
  for (let corner = 0; corner < points.length; corner++) {
    ends[3 * corner] = Math.min(points[corner], points[next(corner)]);
    ends[3 * corner + 1] = Math.max(points[corner], points[next(corner)]);
  }
  const edges = firstAlike(ends);

  const leaders = Int32Array.from(areas.keys());
  const leaderOf = (triangle: number): number => {
    while (leaders[triangle] !== triangle) triangle = leaders[triangle] = leaders[leaders[triangle]];
    return triangle;
  };
  const triangleOf = (corner: number): number => Math.floor(corner / 3);
  const isShared = new Uint8Array(edges.length);
  edges.forEach((first, corner) => {
    if (first === corner || originals[triangleOf(corner)] !== triangleOf(corner)) return;
    isShared[first] = isShared[corner] = 1;
    leaders[leaderOf(triangleOf(corner))] = leaderOf(triangleOf(first));
  });
  const [patchAreas, outlines] = [new Float64Array(areas.length), new Float64Array(areas.length)];
  for (let corner = 0; corner < edges.length; corner++) {
    const triangle = triangleOf(corner);
    if (originals[triangle] !== triangle) continue;
    patchAreas[leaderOf(triangle)] += areas[triangle] / 3;
    if (isShared[corner]) continue;
    const along = (axis: number): number => floor[3 * corner + axis] - floor[3 * next(corner) + axis];
    outlines[leaderOf(triangle)] += Math.hypot(along(0), along(1), along(2));
  }
  const widthOf = (patch: number): number => (2 * patchAreas[patch]) / outlines[patch];
  const patches = [...areas.keys()].filter((patch) => outlines[patch] > 0).sort((a, b) => widthOf(a) - widthOf(b));
  let left = patches.reduce((sum, patch) => sum + patchAreas[patch], 0) / 2;
  const median = patches.find((patch) => (left -= patchAreas[patch]) <= 0);
  return median === undefined ? undefined : widthOf(median);
}
