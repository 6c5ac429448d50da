/** A built-in arena or course as a document, so that a player can start from it. */
import { FRAMES_PER_SECOND } from '../../../netcode/core/game';
import type { ArenaId, Mode } from '../../setup';
import { MARBLE_RADIUS, PIT_BALL } from '../../tuning';
import type { Vec3 } from '../../view';
import type { Layout, Solid } from '../arena';
import { ABYSS } from '../builder';
import { assemble, FALL_DEPTH } from '../courses/assemble';
import { layCourse } from '../courses/index';
import type { Stretch } from '../courses/pieces';
import { raised } from '../courses/sweep';
import { COURSE_TITLES } from '../courses/titles';
import { LEDGE_LENGTH, PAD_HOVER, type Track } from '../courses/track';
import { axesOf, groundAt, length, type Point } from '../geometry';
import { arenaFor } from '../index';
import type { ArenaDoc, BlockPart, Finish, GapPart, Part, PiecePart, PitPart } from './doc';
import { newPart } from './fields';
import { endAt, linkBetween, profileOf, snapped } from './pieces';
import { readArena } from './read';
import { BUMPER_ROOT, PAD, solidsOf } from './solids';
import { degreesOf, facingOf, toOwn, turnOf, wrapped } from './turns';
import { between, distance, levelDistance, meanOf, minus, plus } from './vectors';
import { writeArena } from './write';

const NO_MESHES = { meshes: [] };

const turnTo = (facing: Point): Vec3 => [0, degreesOf(facing), 0];

/** It is as it would be read from a file, so its numbers are short. */
export function docOf(id: ArenaId, mode: Mode): ArenaDoc {
  const doc = mode === 'race' ? copyCourse(id) : copyArena(arenaFor(id, mode));
  return readArena(writeArena({ ...doc, theme: id, meshes: [] }));
}

type Copy = Omit<ArenaDoc, 'theme' | 'meshes'>;

function copyArena(layout: Layout): Copy {
  const { name, blurb, solids, gemSites, goals, boards, respawns = [], ballSpots, looseBalls, fallHeight } = layout;
  const onGround = ([x, , z]: Vec3): Vec3 => [x, groundAt(solids, x, z)!.height, z];
  const fence = boards ? [newPart('boards', { corners: boards })] : [];
  const balls = ballSpots.slice(0, looseBalls);
  const parts = [
    ...blocksBeside(solids, fence),
    ...fence,
    ...startsOf(layout),
    ...respawns.map((spot) => newPart('respawn', { position: onGround(spot) })),
    ...gemSites.map(([middle, gem]) =>
      newPart('gems', { position: onGround(middle), radius: levelDistance(middle, gem) }),
    ),
    ...layout.pads.map(({ position, powerUp }) =>
      newPart('power-up', { position: onGround(position), power: powerUp }),
    ),
    ...goals.map(({ team, position, halfSize }) =>
      newPart('goal', {
        team,
        position: raised(position, -halfSize[1]),
        turn: [0, 180 * team, 0],
        size: plus(halfSize, halfSize),
      }),
    ),
    ...(layout.looseBall === PIT_BALL ? pitsOf(balls, layout) : balls.map((position) => newPart('ball', { position }))),
  ];
  return { name, blurb, parts, ...(fallHeight !== ABYSS && { fallHeight }) };
}

const startsOf = ({ starts }: Layout): Part[] =>
  starts.map(({ position, facing }) =>
    newPart('start', { position: raised(position, -MARBLE_RADIUS), turn: turnTo(facing) }),
  );

/** A round pit about each outer gem site, if there are any, and otherwise one over all the balls. */
function pitsOf(balls: Vec3[], { gemSites, centre, boards }: Layout): PitPart[] {
  const middles = gemSites.length > 1 ? gemSites.slice(1).map(([middle]) => middle) : [centre];
  const nearest = (ball: Vec3): Vec3 =>
    middles.reduce((a, b) => (levelDistance(ball, b) < levelDistance(ball, a) ? b : a));
  return middles.map((middle) => {
    const own = balls.filter((ball) => nearest(ball) === middle);
    const across = (measure: (ball: Vec3) => number): number => 2 * Math.max(...own.map(measure)) + 0.6;
    const [long, wide] = [0, 2].map((axis) =>
      across((ball) => (boards ? Math.abs(ball[axis] - middle[axis]) : levelDistance(ball, middle))),
    );
    return newPart('pit', {
      position: [middle[0], centre[1], middle[2]],
      size: [long, wide],
      round: !boards,
      balls: own.length,
    });
  });
}

function copyCourse(id: ArenaId): Copy {
  const { name, blurb, medals } = COURSE_TITLES[id];
  const track = layCourse(id);
  const layout = assemble(track, { id, name, blurb });
  const { course, pads, solids } = layout;
  const shift = minus(course.gates[0].position, track.gates[0].position);
  const moved = <P extends Part>(part: P): P => ({ ...part, position: plus(part.position, shift) });
  const pieces = [track, ...track.branches.map((branch) => branch.track)].flatMap(piecesOf).map(moved);
  // After the meshes come the fixtures, and then the posts of the rails, which a layout makes for itself.
  const fixtures = solids.filter(({ shape }) => shape.kind !== 'mesh').slice(0, track.works.solids.length);
  const pools = track.works.pools.map((pool) =>
    moved(poolOf(pool, layout.ballSpots.slice(0, layout.looseBalls), shift)),
  );
  const checkpoints = course.gates.map(({ position, facing, halfWidth, height }, i) =>
    newPart('checkpoint', {
      position,
      turn: turnTo(facing),
      number: i + 1,
      width: 2 * halfWidth,
      height,
      fallDepth: FALL_DEPTH,
    }),
  );
  const powerUps = pads.map(({ position, powerUp }) =>
    newPart('power-up', { position: raised(position, -PAD_HOVER), power: powerUp }),
  );
  const parts = [
    ...pieces,
    ...blocksBeside(fixtures, pieces),
    ...startsOf(layout),
    ...checkpoints,
    ...powerUps,
    ...pools,
  ];
  return { name, blurb, medals, parts };
}

function poolOf({ stations }: Stretch, balls: Vec3[], shift: Vec3): PitPart {
  const [first, last] = [stations[1], stations[stations.length - 2]];
  const position = meanOf([first.position, last.position]);
  const size: Point = [distance(first.position, last.position), first.width - 1];
  const isIn = (ball: Vec3): boolean => distance(ball, plus(position, shift)) < length(...size) / 2 + 0.5;
  return newPart('pit', { position, turn: turnTo(first.facing), size, balls: balls.filter(isIn).length });
}

function piecesOf({ stretches, funnels }: Track): PiecePart[] {
  const pieces: PiecePart[] = [];
  for (let at = 0; at < stretches.length; at++) {
    const stretch = stretches[at];
    const { stations, piece, over, roof = 'none' } = stretch;
    const [entry, exit] = [endAt(stations[0]), endAt(stations.at(-1)!)];
    const look = { rails: stations[0].rails, surface: stations[0].surface as Finish };
    const funnel = funnels.get(stretch);
    if (funnel) {
      // Its leap and its swirl are followed by its tray.
      const curve = wrapped(degreesOf(stretches[(at += 2)].stations[0].facing) - entry.turn);
      pieces.push(snapped(newPart('funnel', { ...funnel, curve }), entry));
    } else if (piece) {
      const { length, turns = 0, bank, swell } = piece;
      pieces.push(
        snapped(
          newPart('track', { length, curve: -360 * turns, bank, swell, roof, ...look, ...profileOf(exit) }),
          entry,
        ),
      );
    } else pieces.push(over ? snapped(gapOf(stretch), entry) : { ...linkBetween(entry, exit), ...look });
  }
  return pieces;
}

function gapOf({ stations, over }: Stretch): GapPart {
  const [lip, next, landing] = [stations[0], stations[1], stations.at(-1)!];
  const { jump, leastSpeed, mostSpeed } = lip.advice ?? {};
  const metres = levelDistance(lip.position, landing.position);
  const share = 1 / (stations.length - 1);
  const arch =
    share < 1 ? (next.position[1] - between(lip.position, landing.position, share)[1]) / (4 * share * (1 - share)) : 0;
  const by = over === 'moving' ? 'riding' : metres < 1.5 * LEDGE_LENGTH ? 'step' : jump ? 'jumping' : 'flying';
  const rise = landing.position[1] - lip.position[1];
  return newPart('gap', { length: metres, rise, by, arch, leastSpeed, mostSpeed, ...profileOf(landing) });
}

/** A part for each solid, but for those that other parts already make. */
function blocksBeside(solids: Solid[], others: Part[]): Part[] {
  const made = others.flatMap((part) =>
    part.kind === 'boards' || part.kind === 'funnel' ? solidsOf(part, NO_MESHES) : [],
  );
  const isMade = ({ shape, position }: Solid): boolean =>
    made.some((other) => other.shape.kind === shape.kind && distance(other.position, position) < 1e-3);
  return solids.filter((solid) => !isMade(solid)).map(blockOf);
}

function blockOf(solid: Solid): BlockPart {
  const { motion, spin, crumbles } = solid;
  const part = bodyOf(solid);
  if (motion) {
    const by = toOwn(facingOf(part.turn[1]), motion.offset);
    part.glide = { by, seconds: motion.periodFrames / FRAMES_PER_SECOND, phase: (motion.phase ?? 0) % 1 };
  }
  if (spin) part.spin = { seconds: -spin.periodFrames / FRAMES_PER_SECOND, phase: (spin.phase ?? 0) % 1 };
  if (crumbles) part.shrink = { from: crumbles.from, to: crumbles.to, scale: crumbles.finalScale };
  return part;
}

function bodyOf({ shape, position, rotation, surface, launch }: Solid): BlockPart {
  const finish = surface as Finish;
  if (shape.kind === 'bowl')
    return newPart('bowl', {
      position: raised(position, shape.depth),
      radius: shape.rimRadius,
      depth: shape.depth,
      surface: finish,
    });
  if (shape.kind === 'box') {
    const face = (side: number): Vec3 => plus(position, axesOf(rotation)[1], side * shape.halfSize[1]);
    const box = { turn: turnOf(rotation), size: plus(shape.halfSize, shape.halfSize) };
    return surface === 'wall'
      ? newPart('wall', { ...box, position: face(-1) })
      : newPart('floor', { ...box, position: face(1), surface: finish });
  }
  if (shape.kind === 'mesh') throw new RangeError('Only track is made of meshes, and that is copied by the piece');
  const [radius, height] = [shape.radius, 2 * shape.halfHeight];
  const [foot, top] = [raised(position, -shape.halfHeight), raised(position, shape.halfHeight)];
  if (launch) {
    const level: Point = [launch[0], launch[2]];
    return newPart('launcher', {
      position: raised(top, -PAD.top),
      turn: turnTo(level),
      radius,
      speed: length(...level),
      lift: launch[1],
    });
  }
  if (surface === 'bumper')
    return newPart('bumper', { position: raised(foot, BUMPER_ROOT), radius, height: height - BUMPER_ROOT });
  if (surface === 'wall') return newPart('post', { position: foot, radius, height });
  return newPart('disc', { position: top, radius, thickness: height, surface: finish });
}
