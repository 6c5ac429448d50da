/** What a new arena begins as, and the mode that a document is most likely meant for. */
import { type ArenaDoc, isPiece, type Part, type Theme } from '../../../shared/game/arenas/file/doc';
import { newPart } from '../../../shared/game/arenas/file/fields';
import { LIKELIEST_FIRST, modesOf } from '../../../shared/game/arenas/file/modes';
import type { Mode } from '../../../shared/game/setup';
import { finished } from './finish';

const begun = (name: string, theme: Theme, parts: Part[]): ArenaDoc => ({ name, blurb: '', theme, parts, meshes: [] });

/** The least that plays Gem Hunt and Sumo. */
export const newArena = (): ArenaDoc =>
  begun('My arena', 'meadow', [
    newPart('floor', { size: [20, 2, 20] }),
    newPart('start', { position: [-7, 0, 0] }),
    newPart('gems'),
    newPart('gems', { position: [6, 0, -6] }),
  ]);

/** Room for a grid of sixteen with a wall behind it, and a finish. */
export const newCourse = (): ArenaDoc =>
  finished(
    begun('My course', 'meadow', [
      newPart('wall', { position: [-8, 0, 0], turn: [0, 90, 0], size: [8.5, 1.2, 0.6] }),
      newPart('start', { position: [0, 0, 0] }),
      newPart('track', { position: [-8, 0, 0], length: 20 }),
    ]),
  );

export const nothing = (): ArenaDoc => begun('My arena', 'meadow', []);

export function likelyMode(doc: ArenaDoc): Mode {
  const { playable } = modesOf(doc);
  const special = LIKELIEST_FIRST.find((mode) => mode !== 'sumo' && playable.includes(mode));
  return special ?? (doc.parts.some(isPiece) ? 'race' : 'sumo');
}
