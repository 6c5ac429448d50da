/** The ways into a shared room: make one, type a code, or pick from the host's list. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { RoomListing } from '../../../shared/room/messages';
import { CODE_RULE, normaliseCode } from '../../../shared/room/code';
import { fetchRooms } from '../../net/host-api';
import { venueTitle } from '../room/venue-words';
import { useShell } from '../state/shell';
import { Button } from '../widgets/button';
import { Dialog } from '../widgets/dialog';
import { Toggle } from '../widgets/fields';
import { Icon } from '../widgets/icon';
import { Name } from '../widgets/player';
import { MODE_WORDS } from '../words';

const REFRESH_MS = 3000;

type Rooms = RoomListing[] | 'looking' | 'no-host';

function useRooms(): Rooms {
  const [rooms, setRooms] = useState<Rooms>('looking');
  useEffect(() => {
    let timer: number | undefined;
    let open = true;
    const refresh = async (): Promise<void> => {
      const listed = await fetchRooms();
      if (!open) return;
      setRooms(listed ?? 'no-host');
      timer = window.setTimeout(refresh, REFRESH_MS);
    };
    void refresh();
    return () => {
      open = false;
      clearTimeout(timer);
    };
  }, []);
  return rooms;
}

export function FriendsDialog(): VNode {
  const shell = useShell();
  const rooms = useRooms();
  if (rooms === 'no-host') {
    return (
      <Dialog title="Rooms">
        <div class="message">
          <Icon name="unplugged" />
          <p>
            Rooms need a host, and none answers at this address. One person runs <code>npm start</code>, and everyone
            opens the address that it prints.
          </p>
          <Button tone="sunny" size="large" icon="play" onClick={() => shell.playSolo()}>
            Play against bots
          </Button>
        </div>
      </Dialog>
    );
  }
  return (
    <Dialog title="Rooms" width="wide">
      <div class="columns">
        <CreateRoom />
        <JoinByCode />
      </div>
      <h3>Open rooms</h3>
      {rooms === 'looking' || rooms.length === 0 ? (
        <p class="empty">{rooms === 'looking' ? 'Looking for rooms…' : 'No open rooms yet. Make the first!'}</p>
      ) : (
        <ul class="list" aria-label="Open rooms">
          {rooms.map((room) => (
            <Listing key={room.code} room={room} />
          ))}
        </ul>
      )}
    </Dialog>
  );
}

function CreateRoom(): VNode {
  const shell = useShell();
  const [unlisted, setUnlisted] = useState(false);
  const { mode, arena } = shell.preferences.value;
  const create = (): void => shell.createRoom({ mode, arena, private: unlisted });
  return (
    <section class="well stack">
      <h3>Start your own</h3>
      <Toggle label="Private: by invite only" value={unlisted} onChange={setUnlisted} />
      <Button tone="sunny" icon="plus" autofocus onClick={create}>
        Create room
      </Button>
    </section>
  );
}

function JoinByCode(): VNode {
  const shell = useShell();
  const [typed, setTyped] = useState('');
  const [wrong, setWrong] = useState(false);
  const join = (event: Event): void => {
    event.preventDefault();
    const code = normaliseCode(typed);
    if (code) shell.joinRoom(code, false);
    else setWrong(true);
  };
  return (
    <form class="well stack" onSubmit={join}>
      <h3>Got a code?</h3>
      <input
        class="code-input"
        type="text"
        aria-label="Room code"
        aria-invalid={wrong}
        placeholder="CODE"
        autocomplete="off"
        autocapitalize="characters"
        enterkeyhint="go"
        spellcheck={false}
        value={typed}
        onInput={(event) => {
          setTyped(event.currentTarget.value);
          setWrong(false);
        }}
      />
      {wrong && (
        <p class="error" role="alert">
          {CODE_RULE}
        </p>
      )}
      <Button tone="teal" icon="right" submit>
        Join
      </Button>
    </form>
  );
}

function Listing({ room }: { room: RoomListing }): VNode {
  const shell = useShell();
  const { code, mode, players, maxPlayers } = room;
  const full = players >= maxPlayers;
  return (
    <li class="listing">
      <span class={`mode-badge ${mode}`}>
        <Icon name={mode} />
      </span>
      <div class="grow">
        <Name of={{ name: room.hostName }} />
        <small>
          {code} · {MODE_WORDS[mode].name} · {room.arenaName ?? venueTitle(room).name} ·{' '}
          {room.playing ? 'Playing' : 'Waiting'}
        </small>
      </div>
      <span class="head-count" aria-label={`${players} of ${maxPlayers} players`}>
        {players}/{maxPlayers}
      </span>
      <Button size="small" icon="eye" label={`Watch ${code}`} onClick={() => shell.joinRoom(code, true)} />
      <Button
        tone="teal"
        size="small"
        label={`Join ${code}`}
        disabled={full}
        onClick={() => shell.joinRoom(code, false)}
      >
        {full ? 'Full' : 'Join'}
      </Button>
    </li>
  );
}
