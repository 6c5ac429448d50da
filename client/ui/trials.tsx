/** The doors to the time trial. */
import type { VNode } from 'preact';
import { Ended, NotLoaded, Waiting } from './menus/trouble';
import { OnDemand } from './on-demand';
import type { Session } from './state/session';
import { useShell } from './state/shell';
import { useStore } from './state/store';

export const trials = new OnDemand('time trial', ['courses', 'ghost'], async () => {
  const part = await import('../trial');
  await part.loadCourses();
  return part;
});

function Loading({ onCancel }: { onCancel?(): void }): VNode {
  return <Waiting status={{ state: 'loading', name: 'the time trial' }} onCancel={onCancel} />;
}

const dialog = (name: 'CourseList' | 'GhostChoice' | 'TrialMenu') => (): VNode => {
  const shell = useShell();
  const Loaded = trials.use()?.[name];
  return Loaded ? <Loaded /> : <Loading onCancel={() => shell.closeDialog()} />;
};

export const CoursesDialog = dialog('CourseList');
export const GhostDialog = dialog('GhostChoice');
export const TrialMenu = dialog('TrialMenu');

export function TrialScreen({ session }: { session: Session }): VNode {
  const loaded = trials.use();
  const hasFailed = useStore(trials.failed);
  const status = useStore(session.status);
  if (loaded && status.state === 'ended') return <Ended reason={status.reason} message={status.message} />;
  if (loaded) return <loaded.TrialHud session={session} />;
  return hasFailed ? <NotLoaded name="time trial" /> : <Loading />;
}
