/** A file dropped anywhere on the page is an arena, or else a replay: to be raced in the time trial, and elsewhere watched. */
import { arenas } from './arenas';
import { replays } from './replays';
import type { Shell } from './state/shell';
import { trials } from './trials';

function isInTimeTrial({ session, dialogs, feature }: Shell): boolean {
  const dialog = dialogs.value.at(-1);
  if (feature.value?.Screen || dialog === 'replays') return false;
  return dialog === 'courses' || dialog === 'ghost' || session.value.trialCourse !== undefined;
}

/** Under any name and in any encoding, an arena begins with a brace. A folder cannot be read. */
const isArena = async (file: File): Promise<boolean> =>
  /\.(arena|glb)$/i.test(file.name) ||
  (!/\.marble$/i.test(file.name) && /^[\s\0\ufffd]*\{/.test(await file.slice(0, 99).text().catch(String)));

export function acceptDroppedFiles(shell: Shell): void {
  window.addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  window.addEventListener('drop', async (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    const part = await ((await isArena(file)) ? arenas : isInTimeTrial(shell) ? trials : replays).load(shell);
    const problem = await part?.openFile(shell, file);
    if (problem) shell.notify(problem);
  });
}
