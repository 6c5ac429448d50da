/** Takes some headless clients through a visit to a room: enter, play, let the scores settle, and leave. */
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { evenUpdates, UPDATE_EVERY_MS } from '../../shared/play/even-updates';
import type { Recorder } from '../../shared/replay/recorder';
import { botProfile } from '../../shared/room/bot-profiles';
import { MAX_ROUND_SECONDS, MIN_ROUND_SECONDS, type Profile } from '../../shared/room/messages';
import { playable } from '../../shared/room/venues';
import { HeadlessClient, reservePlace } from './headless-client';

const JOIN_TIMEOUT_MS = 30_000;
/** Time for the last claims of a round to be confirmed everywhere. */
const SETTLE_MS = 1000;
/** Play may go on around the bots, so they wait this long for a moment when no award is under way. */
const AGREE_TIMEOUT_MS = 5000;

export interface BotsOptions {
  url: string;
  room: string;
  count: number;
  seconds: number;
}

export interface BotResult {
  name: string;
  scores: Record<string, number>;
}

/** The number keeps apart the bots of several commands that play in one room. */
function profilesFor(count: number): Profile[] {
  const profiles: Profile[] = [];
  while (profiles.length < count) profiles.push(botProfile(profiles, Math.random));
  const tag = 100 + Math.floor(Math.random() * 900);
  return profiles.map(({ name, design }) => ({ name: `${name} ${tag}`, design }));
}

/** `recorder` is shown what the first client sees. */
export async function playBots({ url, room, count, seconds }: BotsOptions, recorder?: Recorder): Promise<BotResult[]> {
  const profiles = profilesFor(count);
  const roundSeconds = Math.max(MIN_ROUND_SECONDS, Math.min(MAX_ROUND_SECONDS, seconds));
  const clients: HeadlessClient[] = [];
  const update = evenUpdates((nowMs) => clients.forEach((client) => client.update(nowMs)));
  const timer = setInterval(() => update(performance.now(), clients[0]?.model ?? 'affection'), UPDATE_EVERY_MS);

  /** Whether `isDone` came true in time. */
  async function playFor(timeMs: number, isDone = (): boolean => false): Promise<boolean> {
    const endMs = performance.now() + timeMs;
    while (!isDone()) {
      const ended = clients.find((client) => client.ended)?.ended;
      if (ended) throw new Error(ended.message);
      if (performance.now() >= endMs) return false;
      await sleep(20);
    }
    return true;
  }

  async function waitUntilAll(isReady: (client: HeadlessClient) => boolean): Promise<void> {
    if (!(await playFor(JOIN_TIMEOUT_MS, () => clients.every(isReady)))) throw new Error('the host does not answer');
  }

  try {
    let startsRound = false;
    for (const profile of profiles) {
      const place = await reservePlace(url, { entry: { profile }, code: room, create: {} });
      const client = new HeadlessClient(place, 'normal', clients.length === 0 ? recorder : undefined);
      clients.push(client);
      await waitUntilAll(({ room }) => room !== undefined);
      const { members, youId, hostId, settings } = client.room!;
      if (members.find(({ id }) => id === youId)?.seat === undefined) throw new Error(`room ${room} has no free seat`);
      // Only the first person in a room is its host on arrival.
      if (youId === hostId) {
        startsRound = true;
        // A room that has emptied keeps its arena, which may have only a course.
        const hunt = playable({ mode: 'hunt', arena: settings.arena });
        client.command({ type: 'settings', settings: { ...hunt, roundSeconds } });
        client.command({ type: 'start' });
      }
    }
    await waitUntilAll(({ session, phase }) => session.live && !!phase && !(startsRound && phase === 'warm-up'));
    // Another `bots` command may have made the room just now. Both then count their seconds from the same "go".
    await playFor(SETTLE_MS, () => clients[0].phase !== 'warm-up');
    await waitUntilAll(({ phase }) => phase !== 'countdown');
    await playFor(seconds * 1000 + SETTLE_MS);
    await playFor(AGREE_TIMEOUT_MS, () =>
      clients.every((client) => client.session.live && isDeepStrictEqual(client.scores(), clients[0].scores())),
    );
    const results = clients.map((client) => ({ name: client.name, scores: client.scores() }));
    // Leaving takes a name off the scoreboard, which another `bots` command may be about to read.
    await sleep(SETTLE_MS);
    return results;
  } finally {
    clearInterval(timer);
    for (const client of clients) client.leave();
  }
}
