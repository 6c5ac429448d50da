/** Begins a course with its starting grid, and turns the finished track into a layout. */
import { MAX_SEATS } from '../../../netcode/core/entities';
import { MAX_LOOSE_BALLS, MAX_PIT_BALLS } from '../../setup';
import { LOOSE_BALL, MARBLE_RADIUS, PIT_BALL } from '../../tuning';
import type { Vec3 } from '../../view';
import type { Arena, Solid, Start } from '../arena';
import { type FastLine, type Gate, MAX_GATES } from '../course';
import { length } from '../geometry';
import type { CourseLayout, LinePoint, Lines, Shortcut } from '../lines';
import { block, post, type Spot } from './fixtures';
import { floorAt, signOf, type Station, type Stretch } from './pieces';
import { hasRail, RAIL, raised } from './sweep';
import { stationsOf, traceLines } from './trace';
import { Track } from './track';

/** Two rows of eight, so that nobody starts far behind. */
const GRID = { width: 13, length: 10, abreast: 8, spacing: 1.4, front: 7.5, rowGap: 1.8 };
const RUN_OUT = 22;
/** A gate reaches beyond the track, and higher than any jump, so that nobody who is on course can miss it. */
const GATE = { margin: 0.6, height: 7 };
/** A marble has fallen once it is this far below all the floor between two gates. */
export const FALL_DEPTH = 3;
const POOL_SPACING = 1.05;

/** A track that holds the starting grid, heading along +x. */
export function startTrack(): Track {
  const section = { width: GRID.width, slope: 0, curl: 0, rails: 'both', surface: 'accent' } as const;
  const track = new Track({ ...section, position: [0, 0, 0], facing: [1, 0], tilt: 0 });
  track.straight(GRID.length).put(0, 0, block(0.6, GRID.width + 0.2, 1.3));
  track.end = { ...track.end, surface: 'floor' };
  return track;
}

/** Ends a track with its finish and a pen to stop in, and sets it over the origin with its lowest floor at height 0. */
export function assemble(track: Track, title: Pick<Arena, 'id' | 'name' | 'blurb'>): CourseLayout {
  track.gate({ rails: 'both' });
  track.straight(RUN_OUT, { surface: 'floor', width: GRID.width }).put(1, 0, block(0.8, GRID.width + 0.2, 2.6));
  if (track.gates.length > MAX_GATES) throw new RangeError(`A course may have at most ${MAX_GATES} gates`);

  const { works } = track;
  const tracks = [track, ...track.branches.map((branch) => branch.track)];
  const solids = [...works.sheets.solids(), ...works.solids, ...tracks.flatMap(railPosts)];
  const origin = originOf(tracks.flatMap(({ stretches }) => stationsOf(stretches)));
  const moved = (position: Vec3): Vec3 => position.map((value, axis) => value - origin[axis]) as Vec3;
  const move = <T extends { position: Vec3 }>(thing: T): T => ({ ...thing, position: moved(thing.position) });

  const traced = traceLines(track);
  const lines: Lines = {
    safe: traced.safe.map(move),
    shortcuts: traced.shortcuts.map((shortcut) => ({ ...shortcut, points: shortcut.points.map(move) })),
  };
  const placed = solids.map(move);
  const poolSpots = poolSpotsOf(works.pools);
  const isPit = poolSpots.length > 0;
  return {
    ...title,
    solids: placed,
    starts: gridStarts().map(move),
    pads: works.pads.map(move),
    goals: [],
    radius: Math.ceil(Math.max(...placed.map(farthestReach))),
    fallHeight: -FALL_DEPTH,
    course: {
      gates: gatesOf(track, lines),
      path: lines.safe.map(positionOf),
      fastLines: lines.shortcuts.map(fastLine),
    },
    lines,
    gemSites: [],
    ballSpots: piled(isPit ? poolSpots : spareSpots(track), isPit ? MAX_PIT_BALLS : MAX_LOOSE_BALLS).map(moved),
    looseBalls: poolSpots.length,
    looseBall: isPit ? PIT_BALL : LOOSE_BALL,
    centre: lines.safe[0].position,
  };
}

const positionOf = ({ position }: LinePoint): Vec3 => position;

const fastLine = ({ leaves, rejoins, points }: Shortcut): FastLine => ({
  from: leaves,
  to: rejoins - 1,
  points: points.map(positionOf),
});

/** The front row fills first, from the middle outwards. */
function gridStarts(): Start[] {
  return Array.from({ length: MAX_SEATS }, (_, seat) => {
    const [row, place] = [Math.floor(seat / GRID.abreast), seat % GRID.abreast];
    const across = (place % 2 ? 1 : -1) * ((place >> 1) + 0.5) * GRID.spacing;
    return { position: [GRID.front - row * GRID.rowGap, MARBLE_RADIUS, across], facing: [1, 0] };
  });
}

function gatesOf(track: Track, { safe, shortcuts }: Lines): Gate[] {
  const stations = stationsOf(track.stretches);
  let from = 0;
  return track.gates.map((station) => {
    const pathIndex = stations.indexOf(station);
    const beside = shortcuts.filter(({ leaves }) => leaves >= from && leaves < pathIndex);
    const leg = [...safe.slice(from, pathIndex + 1), ...beside.flatMap(({ points }) => points)];
    from = pathIndex;
    return {
      position: safe[pathIndex].position,
      facing: station.facing,
      halfWidth: station.width / 2 + GATE.margin,
      height: GATE.height,
      fallHeight: Math.min(...leg.map(({ position, room, tilt }) => position[1] - room * Math.abs(tilt))) - FALL_DEPTH,
      pathIndex,
    };
  });
}

/** A post wherever a rail begins or ends, so that its end is round. */
export function railPosts({ stretches }: Track): Solid[] {
  return (['left', 'right'] as const).flatMap((side) => {
    const ends: Spot[] = [];
    const endAt = (station: Station): Spot => ({
      ...station,
      position: floorAt(station, (signOf(side) * (station.width - RAIL.thickness)) / 2),
    });
    for (const { stations, over } of stretches) {
      if (over || !hasRail(stations[0], side)) continue;
      const [first, last] = [endAt(stations[0]), endAt(stations[stations.length - 1])];
      const goesOn = ends.at(-1)?.position.every((value, axis) => Math.abs(value - first.position[axis]) < 0.01);
      if (goesOn) ends.pop();
      else ends.push(first);
      ends.push(last);
    }
    return ends.flatMap(post(0.3));
  });
}

function originOf(stations: Station[]): Vec3 {
  const along = (axis: number): number[] => stations.map(({ position }) => position[axis]);
  const middle = (axis: number): number => Math.round((Math.min(...along(axis)) + Math.max(...along(axis))) / 2);
  return [middle(0), Math.min(...along(1)), middle(2)];
}

function farthestReach({ shape, position: [x, , z], motion }: Solid): number {
  if (shape.kind === 'mesh') {
    const { vertices } = shape;
    let farthest = 0;
    for (let i = 0; i < vertices.length; i += 3)
      farthest = Math.max(farthest, length(x + vertices[i], z + vertices[i + 2]));
    return farthest;
  }
  const [travelX, , travelZ] = motion?.offset ?? [0, 0, 0];
  const size = shape.kind === 'cylinder' ? shape.radius : shape.kind === 'bowl' ? shape.rimRadius : 0;
  const corner = shape.kind === 'box' ? length(shape.halfSize[0], shape.halfSize[2]) : 0;
  return length(x, z) + length(travelX, travelZ) + size + corner;
}

/** Staggered rows of points across a level stretch, two for each station, clear of its rails. */
function spotsOn({ stations }: Stretch, spacing: number): Vec3[] {
  return stations.slice(1, -2).flatMap((station, i) => {
    const count = Math.floor((station.width - 2 * RAIL.thickness) / spacing);
    const row = (at: Station, balls: number): Vec3[] =>
      Array.from({ length: balls }, (_, n) => floorAt(at, (n - (balls - 1) / 2) * spacing));
    const halfWay = station.position.map((value, axis) => (value + stations[i + 2].position[axis]) / 2) as Vec3;
    return [...row(station, count), ...row({ ...station, position: halfWay }, count - 1)];
  });
}

/** Balls are coloured in the order of their spots, so filling all pools together gives each of them every stripe. */
function poolSpotsOf(pools: Stretch[]): Vec3[] {
  return pools
    .flatMap((pool) => spotsOn(pool, POOL_SPACING).map((spot, i, all) => ({ spot, share: i / all.length })))
    .sort((a, b) => a.share - b.share)
    .map(({ spot }) => spot);
}

/** A course has no loose balls unless a round asks for them. Those lie in the pen beyond the finish. */
const spareSpots = ({ stretches }: Track): Vec3[] => spotsOn(stretches[stretches.length - 1], 1.8).reverse();

/** If the floor runs out, the rest are dropped on top. */
function piled(spots: Vec3[], count: number): Vec3[] {
  return Array.from({ length: count }, (_, i) => {
    const storey = Math.floor(i / spots.length);
    const [x, y, z] = raised(spots[i % spots.length], 1.1 * storey);
    return [x + 0.03 * (storey % 2), y, z + 0.01 * (storey % 3)];
  });
}
