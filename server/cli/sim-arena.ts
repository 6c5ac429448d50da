/** What `sim --arena` names: one of the game's own arenas, or a file. */
import { existsSync } from 'node:fs';
import { ARENA_IDS, type ArenaRef, isBuiltIn, type Mode, whyNotPlayable } from '../../shared/game/setup';

/** Makes it ready for any game in this process. */
export async function prepareArena(name: string, asked?: Mode): Promise<{ arena: ArenaRef; mode: Mode }> {
  const { loadArena } = await import('../../shared/game/arenas/index');
  if (isBuiltIn(name)) {
    const mode = asked ?? 'hunt';
    const refusal = whyNotPlayable(name, mode);
    if (refusal) throw new Error(`${refusal} Or add --mode race.`);
    await loadArena(name, mode);
    return { arena: name, mode };
  }
  if (!existsSync(name))
    throw new Error(`--arena ${name} is no file, and none of the game's own: ${ARENA_IDS.join(', ')}.`);

  const [{ readArenaFile }, { LIKELIEST_FIRST, modesOf }, { registerDoc }, { hashOf }, { writeArena }] =
    await Promise.all([
      import('./arena-files'),
      import('../../shared/game/arenas/file/modes'),
      import('../../shared/room/arenas/register'),
      import('../../shared/game/arenas/file/hash'),
      import('../../shared/game/arenas/file/write'),
    ]);
  const doc = await readArenaFile(name);
  const { playable, lacks } = modesOf(doc);
  const mode = asked ?? LIKELIEST_FIRST.find((each) => playable.includes(each)) ?? 'hunt';
  if (lacks[mode]) {
    const others = playable.length > 0 ? ` It has the parts for ${playable.join(', ')}.` : '';
    throw new Error(`for ${mode}, ${name} needs ${lacks[mode]}.${others}`);
  }
  // However its text was saved, one arena has one name, and so gives one replay.
  const hash = hashOf(writeArena(doc));
  registerDoc(hash, doc);
  return { arena: hash, mode };
}
