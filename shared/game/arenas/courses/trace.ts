/** Traces the bots' lines along laid track. */
import { MARBLE_RADIUS } from '../../tuning';
import type { Vec3 } from '../../view';
import type { LinePoint, Lines, Shortcut } from '../lines';
import { ease, mix, type Station, type Stretch } from './pieces';
import { RAIL } from './sweep';
import type { Track } from './track';

/** Before a fork and after a join, a line takes this many points to cross to its lane. */
export const LANE_CHANGE = 12;
/** Only this much of a half-pipe's width is flat enough to roll along. */
const PIPE_BED = 0.5;

export function traceLines({ stretches, branches }: Track): Lines {
  const shortcuts = branches.map(({ name, track, leaves, rejoins }): Shortcut => {
    if (rejoins === undefined) throw new RangeError(`${name} never joins the track again`);
    const [before, after] = [stretches.slice(0, leaves), stretches.slice(rejoins)];
    const points = trace([...before, ...track.stretches, ...after]);
    const first = countPoints(before) - LANE_CHANGE;
    const last = countPoints([...before, ...track.stretches]) + LANE_CHANGE;
    const safeAgain = countPoints(stretches.slice(0, rejoins)) + LANE_CHANGE;
    return { name, leaves: first, rejoins: safeAgain, points: points.slice(first, last) };
  });
  return { safe: trace(stretches), shortcuts };
}

/** Each station but the first of a stretch is a point, since that one is the last of the stretch before. */
export const stationsOf = (stretches: Stretch[]): Station[] => stretches.flatMap(({ stations }) => stations.slice(1));
export const countPoints = (stretches: Stretch[]): number => stationsOf(stretches).length;

export function trace(stretches: Stretch[]): LinePoint[] {
  const points = stretches.flatMap(({ stations, over }) => stations.slice(1).map((each) => pointOf(each, over)));
  let joint = -1;
  for (let i = 1; i < stretches.length; i++) {
    const { stations, over } = stretches[i - 1];
    joint += stations.length - 1;
    const [from, to] = [stations[stations.length - 1], stretches[i].stations[0]];
    Object.assign(points[joint], to.advice);
    if (Math.abs(from.width - to.width) < 0.01 || over) continue;
    const [wide, lane] = from.width > to.width ? [from, to] : [to, from];
    for (let n = 0; n < LANE_CHANGE; n++) {
      const point = points[wide === from ? joint - n : joint + 1 + n];
      if (!point) break;
      const share = ease((LANE_CHANGE - n) / (LANE_CHANGE - 1));
      const shift = (value: number, axis: number): number =>
        value + (lane.position[axis] - wide.position[axis]) * share;
      point.position = point.position.map(shift) as Vec3;
      point.room = mix(point.room, roomOf(lane), share);
    }
  }
  return points;
}

function roomOf({ width, curl, rails }: Station): number {
  const half = (width / 2) * mix(1, PIPE_BED, Math.min(1, curl / 2));
  return Math.max(0, half - MARBLE_RADIUS - (rails === 'none' ? 0 : RAIL.thickness));
}

function pointOf(station: Station, over: Stretch['over']): LinePoint {
  const { position, tilt, surface, rails, curl, advice } = station;
  const isGap = over === 'air' || over === 'moving';
  return {
    position,
    room: roomOf(station),
    tilt,
    footing: isGap ? over : surface === 'ice' && !over ? 'ice' : 'firm',
    isGuarded: !isGap && (rails === 'both' || curl > 2),
    isPipe: !over && curl > 2,
    ...advice,
  };
}
