/** What both the result and the menu offer. */
import type { VNode } from 'preact';
import { arenasFor, type ArenaRef } from '../../../shared/game/setup';
import type { Replay } from '../../../shared/replay/replay';
import { downloadReplay } from '../../replay/download';
import { replays } from '../../ui/replays';
import { useShell, type Shell } from '../../ui/state/shell';
import { Button } from '../../ui/widgets/button';

export const saveRun = (shell: Shell, { file, summary }: Replay): void => shell.notify(downloadReplay(file, summary));

export async function watchRun(shell: Shell, replay: Replay): Promise<void> {
  (await replays.load(shell))?.watchReplay(shell, replay);
}

/** After the last course, and after a player's, comes the list. */
export function NextCourseButton({ course }: { course: ArenaRef }): VNode {
  const shell = useShell();
  const courses = arenasFor('race');
  const next = courses.find((_, index) => courses[index - 1] === course);
  return (
    <Button tone="teal" icon="right" onClick={() => (next ? shell.playTrial(next) : shell.openDialog('courses'))}>
      {next ? 'Next course' : 'All courses'}
    </Button>
  );
}
