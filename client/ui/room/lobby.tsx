/**
 * The room's business, in two places: a panel beside the arena during a warm-up, which takes no keys from the
 * marble, and a dialog that the menu opens at any time.
 */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Phase } from '../../../shared/game/setup';
import type { RoomState } from '../../../shared/room/messages';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';
import { Button } from '../widgets/button';
import { Dialog } from '../widgets/dialog';
import { Choice } from '../widgets/fields';
import { Icon } from '../widgets/icon';
import { ShortcutHint } from '../widgets/key-cap';
import { Name } from '../widgets/player';
import { CupButtons } from './cup/buttons';
import { Invite } from './invite';
import { MatchSettings } from './match-settings';
import { MemberList } from './member-list';
import { NetcodeSettings } from './netcode-settings';

/** On anything smaller the open panel would cover the marble, so it starts folded. */
const ROOMY_SCREEN = '(min-width: 900px) and (min-height: 560px)';
const PAGES = ['Match', 'Netcode', 'Players'] as const;

function RoomCode({ room }: { room: RoomState }): VNode {
  return (
    <p class="room-code grow">
      <small>Room code</small> <b>{room.code}</b>
      {room.settings.private && <Icon name="lock" />}
    </p>
  );
}

export function LobbyPanel({ room }: { room: RoomState }): VNode {
  const shell = useShell();
  const { solo, isHost, destination } = shell.session.value;
  // Only the editor's try is unrecorded, and a builder has come to look at the arena.
  const [open, setOpen] = useState(() => !destination.unrecorded && matchMedia(ROOMY_SCREEN).matches);
  const [page, setPage] = useState<(typeof PAGES)[number]>('Match');
  const host = room.members.find(({ id }) => id === room.hostId);

  return (
    <section class={`lobby card ${open ? 'open' : ''}`} aria-label="Lobby">
      <header class="row">
        {solo ? <h2 class="grow">Your match</h2> : <RoomCode room={room} />}
        <Button
          size="small"
          icon={open ? 'up' : 'down'}
          label={open ? 'Hide room options' : 'Show room options'}
          expanded={open}
          onClick={() => setOpen(!open)}
        />
      </header>
      {open && !solo && <Invite code={room.code} />}
      {open && (
        <div class="lobby-body stack">
          <Choice
            label="Lobby page"
            look="tabs"
            options={PAGES}
            value={page}
            text={String}
            picture={(option) => option === 'Players' && <span class="count">{room.members.length}</span>}
            onChange={setPage}
          />
          {page === 'Match' && <MatchSettings room={room} />}
          {page === 'Netcode' && <NetcodeSettings room={room} />}
          {page === 'Players' && <MemberList room={room} />}
        </div>
      )}
      {isHost && !room.cup && <CupButtons size="small" />}
      {isHost ? (
        <Button tone="sunny" size="large" onClick={() => shell.startRound()}>
          {room.cup ? 'Continue cup' : 'Start round'} <ShortcutHint action="start" />
        </Button>
      ) : (
        <p class="note waiting-for">Waiting for {host ? <Name of={host} /> : 'the host'} to start</p>
      )}
    </section>
  );
}

function startText({ cup, results }: RoomState, phase?: Phase): string {
  if (!cup) return 'Start a new round';
  if (cup.isOver) return 'Play the cup again';
  if (cup.index === cup.rounds.length) return 'Who won the cup?';
  return `${phase === 'warm-up' || results ? 'Start' : 'Restart'} round ${cup.index + 1}`;
}

export function RoomDialog(): VNode | null {
  const shell = useShell();
  const session = useStore(shell.session);
  const room = useStore(session.room);
  const round = useStore(session.round);
  if (!room) return null;
  const start = (): void => {
    session.link.command({ type: 'start' });
    shell.dialogs.set([]);
  };
  return (
    <Dialog title={session.solo ? 'Your match' : `Room ${room.code}`} width="wide">
      <div class="columns">
        <div class="stack">
          <MatchSettings room={room} />
          {session.isHost && (
            <Button tone="sunny" icon="play" onClick={start}>
              {startText(room, round?.phase)}
            </Button>
          )}
          {session.isHost && (!room.cup || room.cup.isOver) && <CupButtons />}
          <h3>Netcode</h3>
          <NetcodeSettings room={room} />
        </div>
        <div class="stack">
          {!session.solo && <Invite code={room.code} />}
          <MemberList room={room} />
        </div>
      </div>
    </Dialog>
  );
}
