/** What goes along with a piece of track when that is moved or changed. */
import { checkpointsOf, isPiece, type Part, type PiecePart } from '../../../shared/game/arenas/file/doc';
import { distance, levelDistance } from '../../../shared/game/arenas/file/vectors';
import type { Vec3 } from '../../../shared/game/view';
import { courseOf, type Footing, footingAt, stands, wayFromStart } from './joints';

/** From the middle of the track, in metres: a piston under it or in its side, and a tower that it passes. */
const REACH = { fixture: 7, scenery: 25 };
/** A floor that is longer is a landscape. */
const LONGEST_SCENERY = 40;

/** Ground that a track only crosses stays where it is. A ramp or a moving floor belongs to the track. */
const canRide = (part: Part): boolean =>
  stands(part) ||
  part.kind === 'ramp' ||
  ((part.kind === 'floor' || part.kind === 'disc') && Boolean(part.glide ?? part.spin));

function canBeScenery(part: Part): boolean {
  if (isPiece(part) || part.kind === 'model' || part.kind === 'boards') return false;
  const metres = 'size' in part ? Math.max(...part.size) : 'radius' in part ? 2 * part.radius : 0;
  return metres <= LONGEST_SCENERY;
}

function nearestOn(pieces: PiecePart[], away: (point: Vec3) => number, within: number): Footing | undefined {
  let nearest: Footing | undefined;
  for (const piece of pieces) {
    const { stations } = courseOf(piece);
    for (const [index, { position }] of stations.entries()) {
      if (away(position) >= within) continue;
      within = away(position);
      nearest = { piece, share: index / (stations.length - 1) };
    }
  }
  return nearest;
}

/** Finds the place on the track to which a part is tied. Where a race is all on track, so is everything beside it. */
export function tiesIn(parts: Part[]): (part: Part) => Footing | undefined {
  const pieces = parts.filter(isPiece);
  const finish = checkpointsOf({ parts }).at(-1);
  const isAllTrack = finish && footingAt(finish.position, wayFromStart(parts)?.pieces ?? []);
  return (part) => {
    const { position } = part;
    const footing = canRide(part) ? footingAt(position, pieces) : undefined;
    if (footing || !isAllTrack || !canBeScenery(part)) return footing;
    return (
      nearestOn(pieces, (point) => distance(point, position), REACH.fixture) ??
      // Seen from above, so that all storeys of a tower go the same way.
      nearestOn(pieces, (point) => levelDistance(point, position), REACH.scenery)
    );
  };
}
