/** The interface, top down: the first screen or the HUD, then at most one dialog, then a passing notice. */
import type { FunctionComponent, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ArenasDialog } from './arenas';
import { Hud } from './hud/hud';
import { FriendsDialog } from './menus/friends-dialog';
import { HelpDialog } from './menus/help-dialog';
import { MarbleDialog } from './menus/marble-dialog';
import { PauseMenu } from './menus/pause-menu';
import { SettingsDialog } from './menus/settings-dialog';
import { TitleScreen } from './menus/title-screen';
import { PictureLost, Stalled } from './menus/trouble';
import { ReplaysDialog } from './replays';
import { CupsDialog } from './room/cup/buttons';
import { RoomDialog } from './room/lobby';
import { usePictureLost } from './state/picture';
import { ShellContext, type DialogName, type Shell } from './state/shell';
import { useStore } from './state/store';
import { CoursesDialog, GhostDialog, TrialMenu, TrialScreen } from './trials';

const DIALOGS: Record<DialogName, FunctionComponent> = {
  menu: PauseMenu,
  room: RoomDialog,
  friends: FriendsDialog,
  marble: MarbleDialog,
  settings: SettingsDialog,
  help: HelpDialog,
  replays: ReplaysDialog,
  cups: CupsDialog,
  courses: CoursesDialog,
  ghost: GhostDialog,
  arenas: ArenasDialog,
};

/** A popover, because nothing else can show above a modal dialog. */
function Notice({ text }: { text: string }): VNode {
  const ref = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => ref.current?.showPopover?.(), []);
  return (
    <p ref={ref} class="notice" role="alert" popover="manual">
      {text}
    </p>
  );
}

export function App({ shell }: { shell: Shell }): VNode {
  const session = useStore(shell.session);
  const notice = useStore(shell.notice);
  const device = useStore(shell.device);
  const dialog = useStore(shell.dialogs).at(-1);
  const FeatureScreen = useStore(shell.feature)?.Screen;
  // The match behind the first screen is only a picture, and Play starts another.
  const isStalled = useStore(session.status).state === 'stalled' && !session.backdrop;
  const Asked = dialog === 'menu' && session.trialCourse ? TrialMenu : dialog && DIALOGS[dialog];
  const Wanted = isStalled ? Stalled : Asked;
  const Game = session.trialCourse ? TrialScreen : Hud;
  const TopDialog = usePictureLost(shell.canvas) ? PictureLost : !FeatureScreen && Wanted;
  const clickSound = ({ target }: Event): void => {
    if (target instanceof Element && target.closest('button:not(.touch-button), input:not([type=text])')) {
      shell.sound.ui('click');
    }
  };
  return (
    <ShellContext.Provider value={shell}>
      <div class={`app on-${device}`} onClick={clickSound}>
        {FeatureScreen ? <FeatureScreen /> : session.backdrop ? <TitleScreen /> : <Game session={session} />}
        {TopDialog && <TopDialog />}
        {notice && <Notice key={notice.text} text={notice.text} />}
      </div>
    </ShellContext.Provider>
  );
}
