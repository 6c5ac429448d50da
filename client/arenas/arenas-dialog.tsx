/**
 * The list of arenas beyond the built-in ones. On the first screen each can be played or hosted. In a game, its host
 * picks one, and anybody can keep those that the room has.
 */
import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { ArenaCard } from '../../shared/room/messages';
import { baseUrl } from '../net/host-api';
import { download, stemOf } from '../replay/download';
import { useShell } from '../ui/state/shell';
import { useStore } from '../ui/state/store';
import { Button } from '../ui/widgets/button';
import { Dialog } from '../ui/widgets/dialog';
import { Icon } from '../ui/widgets/icon';
import { ArenaRow } from './arena-row';
import { findArena } from './find';
import { KeepButton, roomCards } from './in-room';
import { library, type LibraryEntry } from './library';
import { isWorthKeeping, useOffers } from './offers';
import { canPickHere, openFile } from './open-file';
import { modeFor, openRoom, pickHere, playSolo, playTrial, type Playable } from './play';

/** Does some work, and shows why if it fails. */
type Attempt = (work: () => Promise<unknown>) => () => void;

function PlayButtons({ arena, attempt }: { arena: Playable; attempt: Attempt }): VNode | null {
  const shell = useShell();
  const { backdrop, trialCourse, room } = shell.session.value;
  const { card } = arena;
  if (canPickHere(shell)) {
    const isPicked = room.value?.settings.arena === card.hash;
    const pick = (): void => {
      pickHere(shell, arena);
      shell.closeDialog();
    };
    return (
      <Button size="small" tone="sunny" icon="check" disabled={isPicked} onClick={pick}>
        {isPicked ? 'Picked' : 'Pick'}
      </Button>
    );
  }
  if (!backdrop && !trialCourse) return null;
  // Whoever comes from the list of courses is after a time.
  if (shell.dialogs.value.includes('courses')) {
    return card.modes.includes('race') ? (
      <Button size="small" tone="sunny" icon="timer" onClick={() => playTrial(shell, arena)}>
        Time trial
      </Button>
    ) : null;
  }
  const mode = modeFor(card, shell.preferences.value.mode);
  return (
    <>
      <Button size="small" tone="sunny" icon="play" onClick={() => playSolo(shell, arena, mode)}>
        Play
      </Button>
      <Button size="small" tone="teal" icon="friends" onClick={attempt(() => openRoom(shell, arena, mode))}>
        Host
      </Button>
      {card.modes.includes('race') && (
        <Button size="small" icon="timer" label="Time trial" onClick={() => playTrial(shell, arena)} />
      )}
    </>
  );
}

function DownloadButton({
  arena: { card, file },
  id,
  attempt,
}: {
  arena: Playable;
  id?: string;
  attempt: Attempt;
}): VNode {
  const shell = useShell();
  const save = async (): Promise<void> => {
    const bytes = file ?? (id ? (await library.get(id))?.file : await findArena(card.hash, baseUrl()));
    if (!bytes) throw new Error(`“${card.name}” is not there any more.`);
    shell.notify(
      download(new Blob([bytes.slice()], { type: 'application/octet-stream' }), `${stemOf(card.name)}.arena`),
    );
  };
  return <Button size="small" icon="download" label="Download" onClick={attempt(save)} />;
}

/** An arena may be the only copy of an evening's work, so deleting it takes a second press. */
function OwnButtons({ entry: { id }, attempt }: { entry: LibraryEntry; attempt: Attempt }): VNode {
  const { backdrop } = useShell().session.value;
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      {backdrop && (
        <a
          class="button small icon-only"
          href={`?view=editor&arena=${encodeURIComponent(id)}`}
          aria-label="Edit"
          title="Edit"
        >
          <Icon name="brush" />
        </a>
      )}
      <Button
        size="small"
        tone={isAsking ? 'coral' : 'plain'}
        icon={isAsking ? undefined : 'bin'}
        label={isAsking ? undefined : 'Delete'}
        onClick={isAsking ? attempt(() => library.delete(id)) : () => setAsking(true)}
      >
        {isAsking && 'Delete it?'}
      </Button>
    </>
  );
}

function Section({ title, children }: { title: string; children: ComponentChildren[] }): VNode | null {
  if (children.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <ul class="arena-rows" aria-label={title}>
        {children}
      </ul>
    </>
  );
}

export function ArenasDialog(): VNode {
  const shell = useShell();
  const session = shell.session.value;
  const room = useStore(session.room);
  const offers = useOffers();
  const { own, hosts = [], shipped = [], loose, problem: libraryProblem } = offers;
  const [problem, setProblem] = useState<string>();
  const picker = useRef<HTMLInputElement>(null);
  const attempt: Attempt = (work) => () => {
    setProblem(undefined);
    work().catch((error: Error) => setProblem(error.message));
  };
  async function open(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    // Or choosing the same file again would be no change.
    input.value = '';
    if (file) setProblem(await openFile(shell, file));
  }
  const row = (arena: Playable, entry?: LibraryEntry): VNode => (
    <ArenaRow key={entry?.id ?? arena.card.hash} card={arena.card}>
      <PlayButtons arena={arena} attempt={attempt} />
      <DownloadButton arena={arena} id={entry?.id} attempt={attempt} />
      {entry && <OwnButtons entry={entry} attempt={attempt} />}
    </ArenaRow>
  );
  const isOthers = ({ hash }: ArenaCard): boolean => isWorthKeeping(offers, hash);

  return (
    <Dialog title="Arenas" width="wide">
      <div class="arenas-top">
        <p class="note grow">Build one, or open a friend’s .arena file. Everybody in your room is sent it.</p>
        <span class="not-for-pads">
          {/* In a game, a tab of its own leaves the seat alone, and the list follows what is saved there. */}
          <a class="button" href="?view=editor" target={session.backdrop ? undefined : '_blank'}>
            <Icon name="brush" /> Editor
          </a>
          <Button tone="teal" icon="folder" onClick={() => picker.current?.click()}>
            Open a file
          </Button>
        </span>
        <input
          ref={picker}
          type="file"
          hidden
          aria-label="Arena file"
          onChange={(event) => open(event.currentTarget)}
        />
      </div>
      {(problem ?? libraryProblem) && (
        <p class="arenas-problem" role="alert">
          {problem ?? libraryProblem}
        </p>
      )}
      <Section title="In this room">
        {(room && !session.solo ? roomCards(room) : []).filter(isOthers).map((card) => (
          <ArenaRow key={card.hash} card={card}>
            <KeepButton card={card} />
          </ArenaRow>
        ))}
      </Section>
      <Section title="Your arenas">
        {[...(loose ? [row(loose)] : []), ...(own ?? []).map((entry) => row({ card: entry }, entry))]}
      </Section>
      {own?.length === 0 && !loose && <p class="empty">Arenas that you build, open or keep will be here.</p>}
      <Section title="From this host">{hosts.map((card) => row({ card }))}</Section>
      <Section title="With the game">{shipped.map((arena) => row(arena))}</Section>
    </Dialog>
  );
}
