/** The menu during a game. Solo play waits for it. A room is shared, so it goes on behind. */
import type { VNode } from 'preact';
import type { Command } from '../../../shared/room/messages';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';
import { Button } from '../widgets/button';
import { Dialog } from '../widgets/dialog';
import { FullScreenButton } from './full-screen-button';

export function ResumeRow(): VNode {
  const shell = useShell();
  return (
    <div class="row">
      <Button tone="sunny" size="large" icon="play" autofocus onClick={() => shell.closeDialog()}>
        Resume
      </Button>
      {/* The page in full screen would lie over a dialog that was opened before it. */}
      <FullScreenButton onDone={() => shell.dialogs.set([])} />
    </div>
  );
}

export function LastButtons(): VNode {
  const shell = useShell();
  return (
    <>
      <Button icon="settings" onClick={() => shell.openDialog('settings')}>
        Settings
      </Button>
      <Button icon="film" onClick={() => shell.openDialog('replays')}>
        Replays
      </Button>
      <Button icon="help" onClick={() => shell.openDialog('help')}>
        How to play
      </Button>
      <Button tone="coral" icon="leave" onClick={() => shell.goHome()}>
        Leave
      </Button>
    </>
  );
}

export function PauseMenu(): VNode {
  const shell = useShell();
  const session = useStore(shell.session);
  const cup = useStore(session.room)?.cup;
  const warmUp = useStore(session.round)?.phase === 'warm-up';
  const spectating = session.you?.seat === undefined;
  const resumeWith = (command: Command): void => {
    session.link.command(command);
    shell.closeDialog();
  };

  return (
    <Dialog title="Menu" width="narrow">
      <div class="pause-menu">
        <ResumeRow />
        <Button icon="friends" onClick={() => shell.openDialog('room')}>
          {session.solo ? `${cup ? 'Cup' : 'Match'} and bots` : `${cup ? 'Cup' : 'Room'} and invite`}
        </Button>
        {session.isHost && (
          <Button icon={warmUp ? 'play' : 'stop'} onClick={() => resumeWith({ type: warmUp ? 'start' : 'stop' })}>
            {warmUp ? 'Start round' : cup ? 'Take a break' : 'Back to warm-up'}
          </Button>
        )}
        <Button icon="eye" onClick={() => resumeWith({ type: 'spectate', spectate: !spectating })}>
          {spectating ? 'Join the game' : 'Spectate'}
        </Button>
        <Button icon="brush" onClick={() => shell.openDialog('marble')}>
          Your marble
        </Button>
        <LastButtons />
        <p class="note">{session.solo ? 'The game is paused.' : 'The game goes on while this is open.'}</p>
      </div>
    </Dialog>
  );
}
