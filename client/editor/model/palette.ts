/** What can be added, and how each thing settles where it is put. */
import { checkpointsOf, isPiece, type Part, partsOf, type PiecePart } from '../../../shared/game/arenas/file/doc';
import { fitted, newPart } from '../../../shared/game/arenas/file/fields';
import { PIECES } from '../../../shared/game/arenas/file/pieces';
import { degreesOf } from '../../../shared/game/arenas/file/turns';
import { minus, plus } from '../../../shared/game/arenas/file/vectors';
import type { Vec3 } from '../../../shared/game/view';
import { add } from './commands';
import type { Command } from './draft';
import { keepingFinish, spanning } from './finish';
import { fitting } from './fitting';
import { type Frame, pivotOf, placedAt, snap } from './frames';
import { footingAt, frameOn, stands } from './joints';
import { lay, tipOf } from './track';

export const PALETTE = {
  Ground: {
    Floor: newPart('floor'),
    'Round floor': newPart('disc'),
    Ramp: newPart('ramp'),
    Wall: newPart('wall'),
    Post: newPart('post'),
    Bowl: newPart('bowl'),
    Ice: newPart('floor', { size: [8, 1, 8], surface: 'ice' }),
    Platform: newPart('floor', {
      size: [5, 0.6, 5],
      surface: 'accent',
      glide: { by: [8, 0, 0], seconds: 6, phase: 0 },
    }),
    Spinner: newPart('wall', { size: [6, 0.8, 0.6], spin: { seconds: 6, phase: 0 } }),
    Bumper: newPart('bumper'),
    'Launch pad': newPart('launcher'),
    Boards: newPart('boards'),
  },
  Track: {
    Left: PIECES.left,
    Straight: PIECES.straight,
    Right: PIECES.right,
    Uphill: PIECES.up,
    Downhill: PIECES.down,
    Jump: PIECES.jump,
    'Half-pipe': PIECES.halfPipe,
    Tunnel: newPart('track', { length: 16, roof: 'ribs' }),
    'Ice run': newPart('track', { length: 16, slope: -0.08, surface: 'ice' }),
    Helix: PIECES.helix,
    Funnel: PIECES.funnel,
  },
  Game: {
    Start: newPart('start'),
    Checkpoint: newPart('checkpoint'),
    Gems: newPart('gems'),
    'Power-up': newPart('power-up'),
    Ball: newPart('ball'),
    'Ball pit': newPart('pit'),
    Goal: newPart('goal'),
    Respawn: newPart('respawn'),
  },
} satisfies Record<string, Record<string, Part>>;

export type Shelf = keyof typeof PALETTE;
export type ItemName = { [S in Shelf]: keyof (typeof PALETTE)[S] }[Shelf];

export const ITEMS: Record<ItemName, Part> = { ...PALETTE.Ground, ...PALETTE.Track, ...PALETTE.Game };

/** On a track, a checkpoint spans it, and a start or a launch pad faces along it. */
export function seated(part: Part, position: Vec3, parts: Part[]): Part {
  const footing = stands(part) ? footingAt(position, parts.filter(isPiece)) : undefined;
  const middle = footing && frameOn(footing.piece, footing.share);
  if (!middle || !['checkpoint', 'start', 'launcher'].includes(part.kind)) return placedAt(part, position);
  if (part.kind !== 'checkpoint') return placedAt(part, position, [0, middle.turn, 0]);
  return spanning(part, middle);
}

/** This near the middle of everything, no way is inwards. */
const MIDDLE_METRES = 4;

/** The way that a new part is most likely meant to face. `ahead` is the way that the player looks. */
function likelyTurn({ kind }: Part, { position, turn: ahead }: Frame, parts: Part[]): number {
  const along = ([x, , z]: Vec3, step: number): number => (x || z ? snap(degreesOf([x, z]), step) : ahead);
  const inwards = minus(pivotOf(parts), position);
  const before = checkpointsOf({ parts }).at(-1) ?? partsOf({ parts }, 'start').at(0);
  if (kind === 'start') return along(inwards, 15);
  if (kind === 'goal') return Math.hypot(inwards[0], inwards[2]) < MIDDLE_METRES ? ahead : along(inwards, 90);
  if (kind === 'checkpoint' && before) return along(minus(position, before.position), 15);
  if (kind === 'wall') return ahead - 90;
  return kind === 'floor' || kind === 'ramp' || kind === 'launcher' ? ahead : 0;
}

/** How far above the ground it goes, so as not to be lost in it. */
function liftOf(item: Part): number {
  if (item.kind === 'bowl') return item.depth;
  return item.kind === 'floor' && item.glide ? item.size[1] : 0;
}

export interface Spot extends Frame {
  /** As against thin air. */
  isOnGround: boolean;
}

export const place =
  (item: Part, spot: Spot): Command =>
  (draft) => {
    const { parts } = draft.doc;
    const team = partsOf(draft.doc, 'goal').at(0)?.team === 0 ? 1 : 0;
    const position = plus(spot.position, [0, spot.isOnGround ? liftOf(item) : 0, 0]);
    const part = fitted({ ...item, team, turn: [0, likelyTurn(item, spot, parts), 0] } as Part);
    return add({ parts: [fitting(seated(part, position, parts), parts)], meshes: [] })(draft);
  };

/** A new piece is as wide as plain track before it, and has its rails. A gap comes with somewhere to land. */
export const extend = (piece: PiecePart, otherwise: Frame): Command =>
  keepingFinish((draft) => {
    const tip = tipOf(draft);
    const isPlain = (each?: PiecePart): boolean => each !== undefined && each.kind !== 'funnel' && each.curl === 0;
    const kept = tip?.kind === 'track' && isPlain(tip) ? { width: tip.width, rails: tip.rails } : {};
    const pieces = piece.kind === 'gap' ? [piece, PIECES.straight] : [piece];
    return pieces.reduce(
      (result, each) => lay(isPlain(each) ? fitted({ ...each, ...kept }) : each, otherwise)(result),
      draft,
    );
  });
