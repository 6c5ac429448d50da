/**
 * What is dropped anywhere on the page is a model for the editor, an arena, or else a replay: to be raced in the time
 * trial, and elsewhere watched.
 */
import { isModel } from '../../shared/gltf/file-names';
import { arenas } from './arenas';
import { OnDemand } from './on-demand';
import { replays } from './replays';
import type { Shell } from './state/shell';
import { trials } from './trials';

const editor = new OnDemand('editor', [], () => import('../editor'));

function isInTimeTrial({ session, dialogs, feature }: Shell): boolean {
  const dialog = dialogs.value.at(-1);
  if (feature.value?.Screen || dialog === 'replays') return false;
  return dialog === 'courses' || dialog === 'ghost' || session.value.trialCourse !== undefined;
}

/** Under any name and in any encoding, an arena begins with a brace. */
const isArena = async (file: File): Promise<boolean> =>
  /\.arena$/i.test(file.name) ||
  (!/\.marble$/i.test(file.name) && /^[\s\0\ufffd]*\{/.test(await file.slice(0, 99).text().catch(String)));

/** The editor ends the game that is being played, so a drop does not open it where that would cost a seat or a cup. */
async function importModel(shell: Shell, files: File[], entries: FileSystemEntry[]): Promise<void> {
  const { solo, room } = shell.session.value;
  if (!solo || room.value?.cup) return shell.notify('A model opens in the editor. Leave this game, and drop it again.');
  await (await editor.load(shell))?.openEditor(shell, { files, entries });
}

export function acceptDroppedFiles(shell: Shell): void {
  window.addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  window.addEventListener('drop', async (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    const [file] = files;
    if (!file) return;
    event.preventDefault();
    // The browser empties the transfer at the first wait.
    const entries = [...event.dataTransfer!.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (entries.some((entry) => entry.isDirectory) || files.some(({ name }) => isModel(name)))
      return importModel(shell, files, entries);
    const part = await ((await isArena(file)) ? arenas : isInTimeTrial(shell) ? trials : replays).load(shell);
    const problem = await part?.openFile(shell, file);
    if (problem) shell.notify(problem);
  });
}
