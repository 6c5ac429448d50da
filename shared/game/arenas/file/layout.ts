/**
 * A document as the rules need it, for one mode. Whatever it lacks is made up, so that any document can be played in any
 * mode. Every engine gets the same bits, in a time that is bounded.
 */
import { MAX_SEATS } from '../../../netcode/core/entities';
import { MAX_LOOSE_BALLS, type Mode } from '../../setup';
import { LOOSE_BALL, MARBLE_RADIUS, PIT_BALL } from '../../tuning';
import type { Vec3 } from '../../view';
import type { Goal, Layout, Start } from '../arena';
import { raised } from '../courses/sweep';
import { PAD_HOVER } from '../courses/track';
import type { Point } from '../geometry';
import { findCourse, type FoundCourse } from './course/course';
import { type ArenaDoc, checkpointsOf, type Part, partsOf, type StartPart } from './doc';
import { newPart } from './fields';
import { explore } from './ground/explore';
import { Grid } from './ground/grid';
import { Ground, isFirm } from './ground/ground';
import { liftOverlaps } from './layers';
import { type Scene, sceneOf } from './scene';
import { cornersOf } from './solids';
import { gemsOf, piled, pitSpotsOf, settled, spotsNear, startingGrid, thinned } from './spots';
import { degreesOf, facingOf } from './turns';
import { ahead, between, distance, heading, levelDistance, meanOf } from './vectors';

/** The ground's budget for a course's path, and for everything else. */
const EFFORT = { course: 40e6, places: 15e6 };
const HOVER = { usual: 0.55, overAPit: 0.9 };
const RESPAWN_HEIGHT = MARBLE_RADIUS + 1.5;
const APART = { starts: 1.8, balls: 1.5 };
/** Bots have a map of all that is this close to anything that they may want. */
const FIELD_MARGIN = 25;
const MIDDLE_CELLS = 3000;
/** From the start, for goals and a finish that are made up. */
const MADE_UP_METRES = 12;

/** A layout, with what was learnt in making it. */
export interface Survey {
  layout: Layout;
  scene: Scene;
  ground: Ground;
  found?: FoundCourse;
}

export const layoutOf = (doc: ArenaDoc, mode: Mode, id = 'custom'): Layout => surveyOf(doc, mode, id).layout;

export function surveyOf(doc: ArenaDoc, mode: Mode, id = 'custom'): Survey {
  const scene = sceneOf(doc, mode);
  const { name, blurb, theme } = doc;
  const { solids, radius, fallHeight } = scene;
  // The tree of triangles is kept for this very object, so the rest is filled into it.
  const layout: Layout = {
    ...{ id, name, blurb, theme, solids, radius, fallHeight, starts: [], pads: [], goals: [] },
    ...{ gemSites: [], ballSpots: [], looseBalls: 0, looseBall: LOOSE_BALL, centre: [0, 0, 0] },
  };
  liftOverlaps(layout);
  const ground = new Ground(layout, EFFORT.places);
  const starts = startsOf(doc, scene, ground);
  let found: FoundCourse | undefined;
  if (mode === 'race') {
    const { position, turn, autoTurn } = starts[0];
    const facing = facingOf(turn[1]);
    const checkpoints = checkpointsOf(doc);
    if (checkpoints.length === 0)
      checkpoints.push(newPart('checkpoint', { position: ahead(position, facing, MADE_UP_METRES), turn }));
    ground.budget = EFFORT.course;
    found = findCourse(ground, scene.pieces, { position, facing: autoTurn ? undefined : facing }, checkpoints);
    Object.assign(layout, { course: found.course, lines: found.lines });
    ground.budget = ground.effort + EFFORT.places;
  }

  const grid = new Grid(ground, 0.6);
  const hover = found ? PAD_HOVER : partsOf(doc, 'pit').length > 0 ? HOVER.overAPit : HOVER.usual;
  layout.pads = partsOf(doc, 'power-up').map(({ position, power }) => ({
    position: raised(settled(ground, position), hover),
    powerUp: power,
  }));
  if (mode === 'hunt') {
    const sites = partsOf(doc, 'gems');
    if (sites.length === 0) sites.push(newPart('gems', { position: middleOf(grid, starts) }));
    layout.gemSites = sites.map((site) => gemsOf(ground, site).map((gem) => raised(gem, hover)));
    layout.centre = raised(layout.gemSites[0][0], -hover);
  } else if (mode === 'ball') placePitch(layout, doc, grid, starts);
  else layout.centre = found ? starts[0].position : middleOf(grid, starts);

  if (mode !== 'ball') layout.starts = filledStarts(grid, starts, layout.centre, found?.facing);
  const respawns = partsOf(doc, 'respawn').map(({ position }) => settled(ground, position));
  if (respawns.length > 0 && !found)
    layout.respawns = filled(grid, respawns, 1.05).map((spot) => raised(spot, RESPAWN_HEIGHT));
  placeBalls(layout, doc, grid);
  if (!found) layout.field = fieldOf(layout, scene);
  return { layout, scene, ground, found };
}

/** With every `autoTurn` made into the turn that it has in a race, if there is a course, and otherwise in a hunt. */
export function aimed(doc: ArenaDoc): ArenaDoc {
  if (!doc.parts.some((part) => 'autoTurn' in part)) return doc;
  const checkpoints = checkpointsOf(doc);
  const { starts, course } = layoutOf(doc, checkpoints.length > 0 ? 'race' : 'hunt');
  const aim = (part: Part): Part => {
    if (!('autoTurn' in part)) return part;
    const { facing } =
      part.kind === 'start' ? starts[partsOf(doc, 'start').indexOf(part)] : course!.gates[checkpoints.indexOf(part)];
    const fixed = { ...part, turn: [0, degreesOf(facing), 0] as Vec3 };
    delete fixed.autoTurn;
    return fixed;
  };
  return { ...doc, parts: doc.parts.map(aim) };
}

/** Settled, and at least one: if need be on the first floor, or in the middle of everything. */
function startsOf(doc: ArenaDoc, { least, most }: Scene, ground: Ground): StartPart[] {
  const starts = partsOf(doc, 'start').map((start) => ({ ...start, position: settled(ground, start.position) }));
  if (starts.length > 0) return starts;
  const middle = between(least, most, 0.5);
  for (const [x, , z] of [middle, ...doc.parts.map(({ position, turn }) => ahead(position, facingOf(turn[1]), 1))]) {
    const floor = ground.floorsAt(x, z).find(isFirm);
    if (floor) return [{ ...newPart('start', { autoTurn: true }), position: [x, floor.y, z] }];
  }
  return [{ ...newPart('start', { autoTurn: true }), position: middle }];
}

/** Amid the starts, or with too few to tell, amid the floor that they are on. */
function middleOf(grid: Grid, starts: StartPart[]): Vec3 {
  const points = starts.map(({ position }) => position);
  const mean = meanOf(points);
  if (points.length > 2 && grid.ground.floorNear(mean, 1.5)) return settled(grid.ground, mean);
  const floor: Vec3[] = [];
  for (const { cell } of explore(
    grid,
    points.flatMap((point) => grid.cellNear(point) ?? []),
  ))
    if (floor.push(cell.position) === MIDDLE_CELLS) break;
  const middle = meanOf(floor);
  return floor.reduce((best, point) => (distance(point, middle) < distance(best, middle) ? point : best), points[0]);
}

/** Sixteen, of which those given come first. */
function filled(grid: Grid, given: Vec3[], apart: number, taken: Vec3[] = []): Vec3[] {
  const spots = [...given, ...spotsNear(grid, given, [...given, ...taken], MAX_SEATS - given.length, apart)];
  return piled(spots, MAX_SEATS, 2 * MARBLE_RADIUS);
}

/** With `way`, they are a race's grid. Otherwise those that are free to face anywhere face a `target`. */
function filledStarts(grid: Grid, starts: StartPart[], target: Vec3, way?: Point, taken?: Vec3[]): Start[] {
  const front = starts[0].autoTurn ? way : way && facingOf(starts[0].turn[1]);
  const given = starts.map(({ position }) => position);
  const spots = filled(grid, front ? startingGrid(grid.ground, given, front, MAX_SEATS) : given, APART.starts, taken);
  return spots.map((spot, seat) => {
    const own = starts[seat] && !starts[seat].autoTurn ? facingOf(starts[seat].turn[1]) : undefined;
    return { position: raised(spot, MARBLE_RADIUS), facing: own ?? front ?? heading(spot, target) ?? [1, 0] };
  });
}

function placePitch(layout: Layout, doc: ArenaDoc, grid: Grid, starts: StartPart[]): void {
  const { ground } = grid;
  const feet = ([0, 1] as const).map((team) => {
    const given = partsOf(doc, 'goal').find((goal) => goal.team === team);
    const madeUp = (): Vec3 => ahead(middleOf(grid, starts), [team ? 1 : -1, 0], MADE_UP_METRES);
    const goal = given ?? newPart('goal', { team, position: madeUp(), turn: [0, 180 * team, 0] });
    return { ...goal, position: settled(ground, goal.position) };
  });
  layout.goals = feet.map(({ team, position, turn, size }): Goal => ({
    team,
    position: raised(position, size[1] / 2),
    halfSize: [size[0] / 2, size[1] / 2, size[2] / 2],
    facing: facingOf(turn[1]),
  }));
  const kickOff = partsOf(doc, 'ball').find(({ match }) => match);
  const centre = (layout.centre = settled(
    ground,
    kickOff?.position ?? between(feet[0].position, feet[1].position, 0.5),
  ));

  // Each team has sixteen starts in its own half, since everybody may be on one team.
  const halfOf = ({ position }: StartPart): number =>
    Number(levelDistance(position, feet[1].position) < levelDistance(position, feet[0].position));
  const sides: Start[][] = [];
  for (const team of [0, 1]) {
    const own = starts.filter((start) => halfOf(start) === team && levelDistance(start.position, centre) > 1.3);
    const halfWay = settled(ground, between(centre, feet[team].position, 0.5));
    // The other team seldom has more than eight.
    const others = sides
      .flat()
      .slice(0, MAX_SEATS / 2)
      .map(({ position }) => raised(position, -MARBLE_RADIUS));
    const madeUp = ground.floorNear(halfWay, 0.1)
      ? halfWay
      : spotsNear(grid, [centre], [centre, ...others], 1, APART.starts)[0];
    if (own.length === 0) own.push({ ...newPart('start', { autoTurn: true }), position: madeUp ?? halfWay });
    sides.push(filledStarts(grid, own, feet[1 - team].position, undefined, [centre, ...others]));
  }
  const [west, east] = sides;
  const inTurn = (even: Start[], odd: Start[], first: number): Start[] =>
    Array.from({ length: MAX_SEATS }, (_, seat) => (seat % 2 ? odd : even)[first + (seat >> 1)]);
  layout.starts = inTurn(west, east, 0);
  layout.otherStarts = inTurn(east, west, MAX_SEATS / 2);
  const [boards] = partsOf(doc, 'boards');
  if (!boards || cornersOf(boards).length < 3) return;
  layout.boards = cornersOf(boards);
  layout.abovePitch = boards.position[1] + 0.8 * boards.height;
}

/** With a pit, every ball is a small one. A round may ask for more than there are, which lie near the middle or the finish. */
function placeBalls(layout: Layout, doc: ArenaDoc, grid: Grid): void {
  const { ground } = grid;
  const starts = [...layout.starts, ...(layout.otherStarts ?? [])].map(({ position }) =>
    raised(position, -MARBLE_RADIUS),
  );
  const taken = layout.goals.length > 0 ? [...starts, layout.centre] : starts;
  // Balls are coloured in the order of their spots, so filling all pits together gives each of them every stripe.
  const inPits = partsOf(doc, 'pit')
    .flatMap((pit) => pitSpotsOf(ground, pit, taken).map((spot, i, all) => ({ spot, share: i / all.length })))
    .sort((a, b) => a.share - b.share)
    .map(({ spot }) => spot);
  const loose = partsOf(doc, 'ball').flatMap(({ match, position }) => (match ? [] : [settled(ground, position)]));
  layout.looseBall = inPits.length > 0 ? PIT_BALL : LOOSE_BALL;
  const room = 1.8 * layout.looseBall.radius;
  const own = thinned([...loose, ...inPits], room);
  const near = layout.course?.path.at(-1) ?? layout.centre;
  const spare = spotsNear(grid, [near], [...taken, ...own], Math.max(0, MAX_LOOSE_BALLS - own.length), APART.balls);
  const spots = [...own, ...spare];
  layout.looseBalls = own.length;
  layout.ballSpots = piled(spots.length > 0 ? spots : [raised(near, 2)], Math.max(MAX_LOOSE_BALLS, own.length), room);
}

function fieldOf({ starts, gemSites, goals, pads, centre }: Layout, { least, most }: Scene): Layout['field'] {
  const floors = [centre, ...starts.map(({ position }) => raised(position, -MARBLE_RADIUS))];
  const wanted = [...floors, ...gemSites.flat(), ...[...goals, ...pads].map(({ position }) => position)];
  const [[left, right], [near, far]] = [0, 2].map((axis) => {
    const along = wanted.map((point) => point[axis]);
    return [
      Math.max(least[axis], Math.min(...along) - FIELD_MARGIN),
      Math.min(most[axis], Math.max(...along) + FIELD_MARGIN),
    ];
  });
  const [x, z] = [Math.round((left + right) / 2), Math.round((near + far) / 2)];
  const floorHeight = Math.min(...[...floors, ...gemSites.flat()].map((point) => point[1]));
  return { x, z, halfWidth: Math.max(1, right - x, x - left, far - z, z - near) + 1, floorHeight };
}
