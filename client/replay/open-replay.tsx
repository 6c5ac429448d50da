/** From bytes to the viewer, or to a sentence that says why not. */
import type { Replay } from '../../shared/replay/replay';
import type { Shell } from '../ui/state/shell';
import { explain } from './explain';
import { readReplayFile } from './read-file';
import { Viewer } from './viewer/viewer';
import { ViewerScreen } from './viewer/viewer-screen';

export function watchReplay(shell: Shell, replay: Replay): void {
  const { solo, backdrop, link } = shell.session.value;
  // Bots can wait in the lobby. A room of people plays on.
  if (solo && !backdrop) link.command({ type: 'stop' });
  const viewer = new Viewer(shell, replay);
  shell.setFeature({
    Screen: () => <ViewerScreen viewer={viewer} />,
    draw: (scenery, seconds) => viewer.draw(scenery, seconds),
    dispose: () => viewer.dispose(),
  });
}

/** Resolves to what was wrong with the file, if anything. */
export async function openFile(shell: Shell, file: File): Promise<string | undefined> {
  try {
    watchReplay(shell, await readReplayFile(file));
    return undefined;
  } catch (error) {
    return explain(error, `“${file.name}”`);
  }
}
