/** Turns laid track into triangles, by sweeping the outlines of its deck, rails and roof from station to station. */
import type { Vec3 } from '../../view';
import { polar } from '../geometry';
import { floorAt, type Side, signOf, type Station, type Stretch } from './pieces';
import type { Sheets } from './sheets';

/** A rail stands on the deck's edge. A marble can jump it, but does not bounce over it. */
export const RAIL = { height: 0.95, thickness: 0.4, foot: 0.1 };
/** High enough for the camera to stay behind its marble. */
const ROOF = { eaves: 2.2, crown: 2.6, sides: 8 };
const RIB_EVERY = 3;
/** A deck that bends or twists is cut into strips, and a curled one into more, so that a marble feels no creases. */
const STRIPS = { twisted: 6, curled: 12 };

export const hasRail = ({ rails }: Station, side: Side): boolean => rails === 'both' || rails === side;
export const raised = ([x, y, z]: Vec3, height: number): Vec3 => [x, y + height, z];

export function sweep({ stations: all, roof, over }: Stretch, sheets: Sheets): void {
  if (over) return;
  const stations = all.filter((_, i) => !isRedundant(all, i));
  const rows = stations.map((station, i) => deckRow(station, stations[i - 1], stations[i + 1]));
  sheets.skin(all[0].surface, rows);
  for (const side of ['left', 'right'] as const) {
    if (!hasRail(all[0], side)) continue;
    const outlines = stations.map((station) => railRow(station, side));
    sheets.skin('wall', outlines);
  }
  if (roof === 'closed') sheets.skin('wall', stations.map(roofRow));
  for (let i = 1; roof === 'ribs' && i < all.length; i += RIB_EVERY)
    sheets.skin('wall', [all[i - 1], all[i]].map(roofRow));
}

const isAlike = (a: Station, b: Station): boolean =>
  a.slope === b.slope && a.width === b.width && a.curl === b.curl && a.tilt === b.tilt && !isTurning(a, b);
const isTurning = (a: Station, b: Station): boolean => a.facing[0] !== b.facing[0] || a.facing[1] !== b.facing[1];

/** Along a plain straight, one station in four is enough. */
function isRedundant(stations: Station[], i: number): boolean {
  if (i % 4 === 0 || i === stations.length - 1) return false;
  return isAlike(stations[i - 1], stations[i]) && isAlike(stations[i], stations[i + 1]);
}

function deckRow(station: Station, before?: Station, after?: Station): Vec3[] {
  const { curl, tilt, width } = station;
  // The ends depend on nothing but the station, so that two pieces cut their joint in the same way.
  const isTwisted = tilt !== 0 || (before && after && isTurning(before, after));
  const strips = curl > 0 ? STRIPS.curled : isTwisted ? Math.min(STRIPS.twisted, Math.ceil(width / 1.5)) : 1;
  return Array.from({ length: strips + 1 }, (_, i) => {
    const share = (2 * i) / strips - 1;
    // Equal angles, where a half-pipe's sides are steep.
    const spread = curl > 0 ? polar(0.17 * share)[1] / polar(0.17)[1] : share;
    return floorAt(station, (spread * width) / 2);
  });
}

function railRow(station: Station, side: Side): Vec3[] {
  const edge = (signOf(side) * station.width) / 2;
  const inner = edge - signOf(side) * RAIL.thickness;
  const [left, right] = [Math.min(edge, inner), Math.max(edge, inner)].map((across) => floorAt(station, across));
  const top = Math.max(left[1], right[1]) + RAIL.height;
  return [raised(left, -RAIL.foot), [left[0], top, left[2]], [right[0], top, right[2]], raised(right, -RAIL.foot)];
}

function roofRow(station: Station): Vec3[] {
  const half = station.width / 2 + 0.02;
  const flat = { ...station, curl: 0 };
  const eaves = Math.max(ROOF.eaves, station.curl + 0.3);
  const arch = Array.from({ length: ROOF.sides + 1 }, (_, i) => {
    const [cos, sin] = polar(i / ROOF.sides / 2);
    return raised(floorAt(flat, -half * cos), eaves + ROOF.crown * sin);
  });
  return [floorAt(station, -half), ...arch, floorAt(station, half)];
}
