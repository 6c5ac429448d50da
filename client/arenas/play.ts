/** The ways to play an arena of one's own: alone, against the clock, in a new room, or in the room that one hosts. */
import type { ArenaDoc } from '../../shared/game/arenas/file/doc';
import { LIKELIEST_FIRST } from '../../shared/game/arenas/file/modes';
import { writeArena } from '../../shared/game/arenas/file/write';
import type { Mode } from '../../shared/game/setup';
import { cardOf } from '../../shared/room/arenas/card';
import type { ArenaCard } from '../../shared/room/messages';
import type { Destination } from '../net/game-link';
import { fetchRooms } from '../net/host-api';
import { learnCards } from '../ui/room/venue-words';
import { profileIn } from '../ui/state/destinations';
import type { Shell } from '../ui/state/shell';

/** With no `file`, the worker finds it by its hash. */
export interface Playable {
  card: ArenaCard;
  file?: Uint8Array;
}

const NO_HOST =
  'Rooms need a host, and none answers at this address. One person runs npm start, and everyone opens the address that it prints.';

/** The wished mode if the arena has its parts. Or else the one that it was most likely built for. */
export const modeFor = ({ modes }: ArenaCard, wished: Mode): Mode =>
  [wished, ...LIKELIEST_FIRST].find((mode) => modes.includes(mode)) ?? wished;

export function playableOf(doc: ArenaDoc): Playable {
  const file = writeArena(doc);
  return { card: cardOf(file, doc), file };
}

function common(shell: Shell, { card, file }: Playable): Pick<Destination, 'profile' | 'given'> {
  learnCards([card]);
  return { profile: profileIn(shell.preferences.value), given: file && { hash: card.hash, file } };
}

/** A round against bots, as the player's preferences describe it. */
export function playSolo(shell: Shell, arena: Playable, mode: Mode): void {
  const { model, roundSeconds, bots, botLevel } = shell.preferences.value;
  const settings = { mode, arena: arena.card.hash, model, roundSeconds, bots: Math.max(1, bots), botLevel };
  shell.enter({ ...common(shell, arena), kind: 'solo', settings, start: true });
}

export function playTrial(shell: Shell, arena: Playable): void {
  shell.enter({ ...common(shell, arena), kind: 'trial', course: arena.card.hash });
}

/** Rejects with a sentence if there is no host, and then leaves the page as it was. */
export async function openRoom(shell: Shell, arena: Playable, mode: Mode): Promise<void> {
  if (!(await fetchRooms())) throw new Error(NO_HOST);
  shell.enter({ ...common(shell, arena), kind: 'create', settings: { mode, arena: arena.card.hash } });
}

/** Makes it the arena of the present game, whose host the player must be. */
export function pickHere(shell: Shell, { card, file }: Playable): void {
  const { link, room } = shell.session.value;
  learnCards([card]);
  if (file) link.ownArena({ hash: card.hash, file });
  shell.changeRoom({ arena: card.hash, mode: modeFor(card, room.value?.settings.mode ?? 'hunt') });
}

/** The editor's trial: unrecorded, and with no countdown unless it is a race. It takes a mode that lacks its parts. */
export async function playAlone(
  shell: Shell,
  doc: ArenaDoc,
  { mode, bots }: { mode: Mode; bots: number },
): Promise<void> {
  const arena = playableOf(doc);
  const settings = { mode, arena: arena.card.hash, bots, botLevel: shell.preferences.value.botLevel };
  shell.enter({ ...common(shell, arena), kind: 'solo', settings, start: mode === 'race', unrecorded: true });
}
