/** A new part takes its place or its size from what it is put beside, where that is plainly what is meant. */
import {
  type BoardsPart,
  type DiscPart,
  type FloorPart,
  type Part,
  partsOf,
} from '../../../shared/game/arenas/file/doc';
import { facingOf, toWorld } from '../../../shared/game/arenas/file/turns';
import { levelDistance, plus } from '../../../shared/game/arenas/file/vectors';
import type { Vec3 } from '../../../shared/game/view';
import { placedAt, seenFrom } from './frames';

/** A floor that is put this near to where it would meet a ramp's top goes there. */
const MAGNET_METRES = 4;
/** A round floor reaches this far over a ramp's top, so as to meet most of its width. */
const ROUND_OVERLAP = 0.3;
/** Boards stand this far in from the edge. */
const INSET = 0.5;

export function fitting(part: Part, parts: Part[]): Part {
  if (part.kind === 'boards') return roundItsFloor(part, parts);
  return part.kind === 'floor' || part.kind === 'disc' ? atTopOfRamp(part, parts) : part;
}

function atTopOfRamp(floor: FloorPart | DiscPart, parts: Part[]): Part {
  const reach = floor.kind === 'floor' ? floor.size[0] / 2 : floor.radius - ROUND_OVERLAP;
  for (const { position, turn, size } of partsOf({ parts }, 'ramp')) {
    const beyond = (metres: number): Vec3 =>
      plus(position, toWorld(facingOf(turn[1]), [size[0] / 2 + metres, size[1], 0]));
    if (levelDistance(beyond(reach), floor.position) < MAGNET_METRES && !floorUnder(beyond(0.5), parts))
      return placedAt(floor, beyond(reach), turn);
  }
  return floor;
}

function roundItsFloor(boards: BoardsPart, parts: Part[]): Part {
  const floor = floorUnder(boards.position, parts);
  if (floor?.kind !== 'floor') return boards;
  const [x, z] = [floor.size[0] / 2 - INSET, floor.size[2] / 2 - INSET];
  const corners = boards.corners.map(([ahead, aside]): [number, number] => [
    Math.sign(ahead) * x,
    Math.sign(aside) * z,
  ]);
  return placedAt({ ...boards, corners }, floor.position, floor.turn);
}

/** The first whose top is at a point. */
const floorUnder = (point: Vec3, parts: Part[]): Part | undefined =>
  parts.find((part) => {
    const [ahead, up, aside] = seenFrom({ position: part.position, turn: part.turn[1] }, point).map(Math.abs);
    if (up > 0.1) return false;
    if (part.kind === 'disc') return Math.hypot(ahead, aside) <= part.radius;
    return part.kind === 'floor' && ahead <= part.size[0] / 2 && aside <= part.size[2] / 2;
  });
