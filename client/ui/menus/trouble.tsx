/** What the player sees when there is no game to show: why, and what they can do about it. */
import type { VNode } from 'preact';
import type { EndReason, LinkStatus } from '../../net/game-link';
import { endingWords } from '../state/endings';
import { useShell } from '../state/shell';
import { Button } from '../widgets/button';
import { Dialog } from '../widgets/dialog';
import { Icon } from '../widgets/icon';
import { Logo } from '../widgets/logo';
import { Marble } from '../widgets/player';

export function Ended({ reason, message }: { reason: EndReason; message: string }): VNode {
  const shell = useShell();
  const { title, icon, retry } = endingWords(reason, shell.session.value.room.value !== undefined);
  const chooseAnother = (): void => {
    shell.goHome();
    shell.openDialog('friends');
  };
  return (
    <Dialog title={title} onClose={() => shell.goHome()}>
      <div class="message">
        <Icon name={icon} />
        <p role="alert">{message}</p>
        <div class="row">
          {retry ? (
            <Button
              tone="sunny"
              icon="again"
              onClick={() => (reason === 'version' ? location.reload() : shell.rejoin())}
            >
              {retry}
            </Button>
          ) : (
            <Button tone="sunny" icon="friends" onClick={chooseAnother}>
              Find a room
            </Button>
          )}
          <Button onClick={() => shell.goHome()}>Main menu</Button>
        </div>
      </div>
    </Dialog>
  );
}

/** It goes by itself if the game goes on after all. */
export function Stalled(): VNode {
  const shell = useShell();
  const { solo, room } = shell.session.value;
  const again = room.value?.cup ? 'The cup will start again from its first round.' : 'Start again for a new round.';
  return (
    // Whoever is stuck may well press Esc, which must not cost them their seat.
    <Dialog title="Game stopped" onClose={() => shell.rejoin()}>
      <div class="message">
        <Icon name="stop" />
        <p role="alert">
          The game has stopped responding. {solo ? again : 'Rejoin to go on with your marble and score.'}
        </p>
        <div class="row">
          <Button tone="sunny" icon="again" onClick={() => shell.rejoin()}>
            {solo ? 'Start again' : 'Rejoin'}
          </Button>
          <Button onClick={() => shell.goHome()}>Main menu</Button>
        </div>
      </div>
    </Dialog>
  );
}

/** A browser that does not give the graphics card back to a page may well give it to a new one. */
export function PictureLost(): VNode {
  const { solo } = useShell().session.value;
  return (
    <Dialog title="Picture lost" onClose={() => location.reload()}>
      <div class="message">
        <Icon name="stop" />
        <p role="alert">
          The browser has stopped drawing the arena.{' '}
          {solo ? 'Reload to start again.' : 'Reload to go on with your marble and score.'}
        </p>
        <Button tone="sunny" icon="again" onClick={() => location.reload()}>
          Reload
        </Button>
      </div>
    </Dialog>
  );
}

/** A browser may remember that a script failed to load for as long as the page lives. */
export function NotLoaded({ name }: { name: string }): VNode {
  const shell = useShell();
  return (
    <Dialog title="No connection" onClose={() => shell.goHome()}>
      <div class="message">
        <Icon name="unplugged" />
        <p role="alert">The {name} could not be loaded. Check your connection, and try again.</p>
        <Button tone="sunny" icon="again" onClick={() => location.reload()}>
          Try again
        </Button>
      </div>
    </Dialog>
  );
}

/** Shown while joining, while an arena loads, and while the link tries to get back by itself. */
export function Waiting({ status, onCancel }: { status: LinkStatus; onCancel?(): void }): VNode {
  const shell = useShell();
  const again = status.state === 'reconnecting';
  const isInside = again || (status.state === 'loading' && !onCancel && !shell.session.value.solo);
  return (
    <div class="waiting card">
      <Marble design={shell.preferences.value.design} pixels={96} />
      <p role="status">
        {status.state === 'loading' ? `Loading ${status.name}…` : again ? 'Reconnecting…' : 'Rolling in…'}
        {status.state === 'loading' &&
          (status.share === undefined ? (
            <span class="loading-bar" role="progressbar" aria-label="Loading" />
          ) : (
            <progress aria-label="Loading" value={status.share} />
          ))}
        {again && <small>Your marble and score are kept for a minute.</small>}
      </p>
      <Button size="small" onClick={onCancel ?? (() => shell.goHome())}>
        {isInside ? 'Leave' : 'Cancel'}
      </Button>
    </div>
  );
}

export function NoWebGl(): VNode {
  return (
    <main class="plain-screen">
      <Logo />
      <div class="card message" role="alert">
        <h2>This browser cannot draw the arena</h2>
        <p>
          Marble Arena needs WebGL 2, which is missing or switched off here. Turn on graphics acceleration in the
          browser’s settings, or open this address in an up-to-date Chrome, Edge, Firefox or Safari.
        </p>
        <Button tone="sunny" icon="again" onClick={() => location.reload()}>
          Try again
        </Button>
      </div>
    </main>
  );
}
