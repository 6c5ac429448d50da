/** Track parts, laid with the courses' own cursor. Each is whole in itself, and snapping is only a change of its fields. */
import type { Vec3 } from '../../view';
import type { Station } from '../courses/pieces';
import { Track, Works } from '../courses/track';
import { length } from '../geometry';
import { type End, type GapPart, isPiece, type LinkPart, type Part, type PiecePart, type Profile } from './doc';
import { newPart } from './fields';
import { degreesOf, facingOf, toOwn, toWorld, wrapped } from './turns';
import { minus, plus } from './vectors';

const FUNNEL_ENTRY: Profile = { width: 8, slope: 0, curl: 0 };
/** A link with no length would have no direction. */
const SHORTEST_LINK = 0.1;
/** A jump from level floor to level floor lasts 0.72 s. A bot takes it with this much to spare. */
const JUMP_SECONDS = 0.55;

export const profileOf = ({ width, slope, curl }: Profile): Profile => ({ width, slope, curl });
const ownProfileOf = (part: PiecePart): Profile => (part.kind === 'funnel' ? FUNNEL_ENTRY : profileOf(part));

/** The track that is just this part. Its meshes and solids go into `works`. */
export function layPart(part: PiecePart, works = new Works()): Track {
  const { position, turn } = part;
  const profile = ownProfileOf(part);
  const { rails, surface } = 'rails' in part ? part : ({ rails: 'none', surface: 'floor' } as const);
  const entry: Station = { ...(part.from ?? profile), position, facing: facingOf(turn[1]), tilt: 0, rails, surface };
  const track = new Track(entry, works);
  switch (part.kind) {
    case 'track': {
      const { bank, swell, curve, roof } = part;
      return track.lay({
        length: part.length,
        turns: -curve / 360,
        bank,
        swell,
        ...profile,
        ...(roof !== 'none' && { roof }),
      });
    }
    case 'link': {
      const to: Vec3 = length(part.to[0], part.to[2]) < SHORTEST_LINK ? [SHORTEST_LINK, part.to[1], 0] : part.to;
      const exit = { position: plus(position, toWorld(entry.facing, to)), facing: facingOf(turn[1] + part.curve) };
      return track.reach({ ...entry, ...profile, ...exit });
    }
    case 'gap':
      return layGap(track, part);
    case 'funnel':
      return track.funnel(part, -part.curve / 360);
  }
}

function layGap(track: Track, part: GapPart): Track {
  const { by, rise, arch, mostSpeed } = part;
  const jump = by === 'jumping';
  const leastSpeed = part.leastSpeed ?? (jump ? Math.min(11, (part.length + 1) / JUMP_SECONDS) : undefined);
  track.end.advice = { ...(jump && { jump }), ...(leastSpeed && { leastSpeed }), ...(mostSpeed && { mostSpeed }) };
  if (by === 'step') return track.ledge(-rise, profileOf(part));
  return track.span(by === 'riding' ? 'moving' : 'air', part.length, rise, arch, profileOf(part));
}

export const endAt = (station: Station): End => ({
  position: station.position,
  turn: degreesOf(station.facing),
  ...profileOf(station),
});

/** A part that is no piece has none. */
export function endsOf(part: Part): [entry: End, exit: End] | [] {
  if (!isPiece(part)) return [];
  const profile = part.from ?? ownProfileOf(part);
  return [{ position: part.position, turn: part.turn[1], ...profile }, endAt(layPart(part).end)];
}

/** With its entry on another's exit, from whose profile it then eases. */
export function snapped<Piece extends PiecePart>(piece: Piece, exit: End): Piece {
  const result: Piece = { ...piece, position: [...exit.position], turn: [0, exit.turn, 0], from: profileOf(exit) };
  const own = ownProfileOf(piece);
  if (own.width === exit.width && own.slope === exit.slope && own.curl === exit.curl) delete result.from;
  return result;
}

/** With its exit on another's entry, whose profile it then eases into. A funnel keeps its own. */
export function snappedBefore<Piece extends PiecePart>(piece: Piece, entry: End): Piece {
  const shaped =
    piece.kind === 'funnel' ? piece : { ...piece, from: profileOf(endsOf(piece)[0]!), ...profileOf(entry) };
  const exit = endsOf({ ...shaped, position: [0, 0, 0], turn: [0, 0, 0] })[1]!;
  const turn = wrapped(entry.turn - exit.turn);
  return { ...shaped, position: minus(entry.position, toWorld(facingOf(turn), exit.position)), turn: [0, turn, 0] };
}

/** The piece that closes the gap between two ends. */
export function linkBetween(exit: End, entry: End): LinkPart {
  const to = toOwn(facingOf(exit.turn), minus(entry.position, exit.position));
  return snapped(newPart('link', { to, curve: wrapped(entry.turn - exit.turn), ...profileOf(entry) }), exit);
}

const QUARTER = { length: 24, bank: 0.22 };

/** Ready to snap on. */
export const PIECES = {
  straight: newPart('track'),
  left: newPart('track', { ...QUARTER, curve: 90 }),
  right: newPart('track', { ...QUARTER, curve: -90 }),
  up: newPart('track', { slope: 0.15 }),
  down: newPart('track', { slope: -0.15 }),
  halfPipe: newPart('track', { length: 24, width: 10, curl: 3, slope: -0.08, surface: 'accent' }),
  helix: newPart('track', { length: 72, curve: 360, slope: -0.1, bank: 0.3 }),
  funnel: newPart('funnel'),
  jump: newPart('gap', { rise: -1 }),
} satisfies Record<string, PiecePart>;
