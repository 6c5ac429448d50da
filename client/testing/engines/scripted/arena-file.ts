import CRC32 from 'crc-32';
import { hashOf } from '../../../../shared/game/arenas/file/hash';
import { layoutOf } from '../../../../shared/game/arenas/file/layout';
import { readArena } from '../../../../shared/game/arenas/file/read';
import { arenaFor, registerArena } from '../../../../shared/game/arenas/index';
import type { Mode } from '../../../../shared/game/setup';
import { playScripted } from './match';

/** The same for a player's arena, with a sum of all that was found for it. */
export async function playFile({ text, mode }: { text: string; mode: Mode }) {
  const bytes = new TextEncoder().encode(text);
  const arena = hashOf(bytes);
  const release = registerArena(arena, () => layoutOf(readArena(bytes), mode));
  const played = await playScripted({ mode, arena, seconds: 5 });
  const layout = CRC32.str(JSON.stringify(arenaFor(arena, mode)));
  release();
  return { ...played, arena, layout };
}
