/** The menu during a time trial. The run's clock waits for it. */
import type { VNode } from 'preact';
import { LastButtons, ResumeRow } from '../../ui/menus/pause-menu';
import { useShell } from '../../ui/state/shell';
import { useStore } from '../../ui/state/store';
import { Button } from '../../ui/widgets/button';
import { Dialog } from '../../ui/widgets/dialog';
import { rivals } from '../ghosts/ghost-run';
import { saveRun } from './run-buttons';
import { Trial } from './trial';

export function TrialMenu(): VNode {
  const shell = useShell();
  const trial = Trial.of(shell, shell.session.value);
  const rival = useStore(rivals)[trial.course];
  useStore(trial.ownGhost);
  const { bestReplay } = trial;
  const resumeAfter = (act: () => void) => (): void => {
    act();
    shell.closeDialog();
  };
  return (
    <Dialog title="Menu" width="narrow">
      <div class="pause-menu">
        <ResumeRow />
        <Button icon="again" onClick={resumeAfter(() => shell.startRound())}>
          Restart
        </Button>
        <Button icon="race" onClick={() => shell.openDialog('courses')}>
          Courses and ghosts
        </Button>
        {rival && (
          <Button icon="ghost" onClick={resumeAfter(() => rivals.set({ ...rivals.value, [trial.course]: undefined }))}>
            Dismiss the rival
          </Button>
        )}
        {bestReplay && (
          <Button icon="download" onClick={() => saveRun(shell, bestReplay)}>
            Save your best run
          </Button>
        )}
        <LastButtons />
        <p class="note">The clock is stopped.</p>
      </div>
    </Dialog>
  );
}
