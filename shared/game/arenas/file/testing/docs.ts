/** Documents for tests, as a player would make them. */
import type { Mode } from '../../../setup';
import { Table } from '../../../testing/table';
import type { Vec3 } from '../../../view';
import type { ArenaDoc, Kind, Part, PartOf, PiecePart } from '../doc';
import { isPiece } from '../doc';
import { newPart } from '../fields';
import { layoutOf } from '../layout';
import { endsOf, snapped } from '../pieces';
import { readArena } from '../read';
import { sceneOf } from '../scene';
import { facingOf, toWorld } from '../turns';
import { plus } from '../vectors';
import { writeArena } from '../write';

/** By way of a file, so it is valid. */
export const docWith = (parts: Part[], rest: Partial<ArenaDoc> = {}): ArenaDoc =>
  readArena(writeArena({ name: 'Test', blurb: '', theme: 'meadow', meshes: [], parts, ...rest }));

export const at = <K extends Kind>(kind: K, position: Vec3, rest: Partial<PartOf<K>> = {}) =>
  newPart(kind, { position, ...rest });

export const floor = (position: Vec3, long: number, wide: number, rest: Partial<PartOf<'floor'>> = {}) =>
  at('floor', position, { size: [long, 1, wide], ...rest });

/** They face wherever the way goes. */
export const stops = (start: Vec3, ...checkpoints: Vec3[]): Part[] => [
  at('start', start, { autoTurn: true }),
  ...checkpoints.map((position, i) => at('checkpoint', position, { number: i + 1, autoTurn: true })),
];

export function snappedInTurn([first, ...rest]: PiecePart[]): PiecePart[] {
  const laid = [first];
  for (const piece of rest) laid.push(snapped(piece, endsOf(laid.at(-1)!)[1]!));
  return laid;
}

/** Turned about the origin, and then moved. */
export const carried = (doc: ArenaDoc, degrees: number, by: Vec3): ArenaDoc =>
  docWith(
    doc.parts.map((part) => ({
      ...part,
      position: plus(toWorld(facingOf(degrees), part.position), by),
      turn: plus(part.turn, [0, degrees, 0]),
    })),
    { meshes: doc.meshes },
  );

/** A course as it would come back from Blender: its track is only triangles, and its markers face nowhere. */
export function asModel(doc: ArenaDoc): ArenaDoc {
  const { solids } = sceneOf({ ...doc, parts: doc.parts.filter(isPiece) }, 'race');
  const sheets = solids.flatMap(({ shape, surface }) => (shape.kind === 'mesh' ? { shape, surface } : []));
  const models = sheets.map(({ surface }, mesh) =>
    newPart('model', { mesh, surface: surface === 'ice' ? 'ice' : 'floor' }),
  );
  const rest = doc.parts
    .filter((part) => !isPiece(part))
    .map((part) => ({ ...part, autoTurn: true, fallDepth: undefined }));
  return docWith([...models, ...rest] as Part[], { meshes: sheets.map(({ shape }) => shape) });
}

export function tableFor(
  doc: ArenaDoc,
  mode: Mode,
  players: ConstructorParameters<typeof Table>[1],
  setup = {},
): Table {
  const layout = layoutOf(doc, mode);
  return new Table({ mode, endFrame: 1e6, ...setup }, players, () => layout);
}

const ring = [floor([0, 0, -15], 38, 8), floor([0, 0, 15], 38, 8), floor([-15, 0, 0], 8, 22), floor([15, 0, 0], 8, 22)];

/** Each needs something else of the search for its path. */
export const PLAIN_COURSES: Record<string, Part[]> = {
  'round two corners and up a ramp': [
    floor([10, 0, 0], 30, 6),
    floor([22, 0, 13], 6, 20),
    at('ramp', [29, 0, 20], { size: [8, 2, 6] }),
    floor([43, 2, 20], 20, 6),
    ...stops([0, 0, 0], [45, 2, 20]),
  ],
  'through a maze of walls': [
    floor([20, 0, 0], 50, 24),
    ...[10, 20, 30].map((x, i) => at('wall', [x, 0, i % 2 ? 3 : -3], { turn: [0, 90, 0], size: [18, 3, 0.2] })),
    ...stops([0, 0, 0], [38, 0, 0]),
  ],
  'over a gap': [floor([10, 0, 0], 26, 5), floor([39, 0, 0], 24, 5), ...stops([0, 0, 0], [44, 0, 0])],
  'up a step and down a drop': [
    floor([5, 0, 0], 20, 6),
    floor([22, 0.7, 0], 14, 6),
    floor([42, -4, 0], 30, 8),
    ...stops([0, 0, 0], [48, -4, 0]),
  ],
  'from a launch pad': [
    floor([5, 0, 0], 20, 6),
    at('launcher', [12, 0, 0], { speed: 12, lift: 16 }),
    floor([36, 3, 0], 24, 8),
    ...stops([0, 0, 0], [42, 3, 0]),
  ],
  'on a platform': [
    floor([5, 0, 0], 20, 6),
    floor([22, 0, -3], 14, 4, { glide: { by: [0, 0, 6], seconds: 8, phase: 0 } }),
    floor([39, 0, 0], 20, 6),
    ...stops([0, 0, 0], [42, 0, 0]),
  ],
  'twice round a ring': [
    ...ring,
    ...stops([-5, 0, -15], [15, 0, 0], [-15, 0, 0], [0, 0, -15], [15, 0, 0], [-15, 0, 0], [0, 0, -15]),
  ],
  'along a plank over a wide plain': [
    floor([40, 10, 0], 90, 2.5),
    floor([0, 0, 0], 500, 500),
    ...stops([0, 10, 0], [75, 10, 0]),
  ],
};
