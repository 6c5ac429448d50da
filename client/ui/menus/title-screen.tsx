/** The first screen, over a match between bots. Play has the focus, so one click or one key starts a game. */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { playable } from '../../../shared/room/venues';
import { CupButtons } from '../room/cup/buttons';
import { ArenaPicker, ModeChoice } from '../room/match-settings';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';
import { Button } from '../widgets/button';
import { Icon } from '../widgets/icon';
import { Logo } from '../widgets/logo';
import { Marble } from '../widgets/player';
import { FullScreenButton } from './full-screen-button';
import { NameField } from './marble-dialog';
import { MuteButton } from './settings-dialog';

export function TitleScreen(): VNode {
  const shell = useShell();
  const { design, mode, arena } = useStore(shell.preferences);
  const menu = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (shell.device.value !== 'touch') menu.current?.querySelector('button')?.focus({ preventScroll: true });
  }, []);

  return (
    <main class="title-screen">
      <header>
        <Logo />
        <p class="tagline">Roll, bump and grab. Up to 16 players.</p>
      </header>

      <nav ref={menu} class="title-menu" aria-label="Main menu">
        <Button tone="sunny" size="huge" icon="play" onClick={() => shell.playSolo()}>
          Play
        </Button>
        <div class="title-match">
          <ModeChoice value={mode} onChange={(mode) => shell.changeRoom(playable({ mode, arena }))} />
          <ArenaPicker mode={mode} value={arena} onChange={(arena) => shell.changeRoom({ arena })} />
        </div>
        <div class="title-more">
          <Button icon="timer" onClick={() => shell.openDialog('courses')}>
            Time trial
          </Button>
          <CupButtons />
        </div>
        <Button tone="teal" size="large" icon="friends" onClick={() => shell.openDialog('friends')}>
          Create or join a room
        </Button>
      </nav>

      <section class="title-profile card" aria-label="You">
        <button
          type="button"
          class="marble-button"
          aria-label="Change marble"
          onClick={() => shell.openDialog('marble')}
        >
          <Marble design={design} pixels={192} />
          <Icon name="brush" />
        </button>
        <NameField />
      </section>

      <div class="title-tools">
        <a class="button dark for-wide" href="?view=editor">
          <Icon name="brush" /> Editor
        </a>
        <a class="button dark" href="?view=lab" aria-label="Netcode Lab">
          <Icon name="flask" /> Lab
        </a>
        <Button tone="dark" icon="film" onClick={() => shell.openDialog('replays')}>
          Replays
        </Button>
        <Button tone="dark" icon="help" label="Help" onClick={() => shell.openDialog('help')} />
        <MuteButton />
        <FullScreenButton tone="dark" />
        <Button tone="dark" icon="settings" label="Settings" onClick={() => shell.openDialog('settings')} />
      </div>
    </main>
  );
}
