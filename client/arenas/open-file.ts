/** An `.arena` file that the player has dropped or chosen. It joins their library, and a host gets to play it at once. */
import type { Shell } from '../ui/state/shell';
import { library } from './library';
import { looseArena } from './offers';
import { pickHere } from './play';
import { readApart } from './read-apart';
import type { OpenedArena } from './shipped';

/** Whether an arena that the player chooses is for the game that they are in. */
export function canPickHere({ session: { value: session } }: Shell): boolean {
  return session.isHost && !session.backdrop && !session.trialCourse && !session.room.value?.cup;
}

/** Resolves to what was wrong with the file, if anything. */
export async function openFile(shell: Shell, file: File): Promise<string | undefined> {
  if (/\.(glb|gltf)$/i.test(file.name))
    return `“${file.name}” is a model. Drop it in the editor to make an arena of it.`;
  let arena: OpenedArena;
  try {
    arena = await readApart(file);
  } catch (error) {
    return `“${file.name}” cannot be opened as an arena: ${(error as Error).message}`;
  }
  try {
    const { isNew } = await library.keep(arena.file, arena.doc, arena.card.hash);
    shell.notify(`“${arena.card.name}” is ${isNew ? 'now' : 'already'} one of your arenas.`);
  } catch (error) {
    looseArena.set(arena);
    shell.notify((error as Error).message);
  }
  if (canPickHere(shell)) {
    pickHere(shell, arena);
    shell.dialogs.set(shell.dialogs.value.filter((name) => name !== 'arenas'));
  } else if (shell.session.value.backdrop) shell.openDialog('arenas');
}
