/**
 * What the largest of players' arenas costs the other rooms of its host. They play on, while one room takes it through
 * each stage. The stages take turns with a quiet spell, several times over, so that the machine's moods fall on all alike.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { hashOf } from '../../../shared/game/arenas/file/hash';
import { MAX_SEATS } from '../../../shared/netcode/core/entities';
import { FRAME_MS } from '../../../shared/netcode/core/game';
import { ArenaFetcher } from '../../../shared/room/arenas/fetcher';
import { packArena } from '../../../shared/room/arenas/packing';
import { botProfile } from '../../../shared/room/bot-profiles';
import type { Command } from '../../../shared/room/messages';
import { ARENA_FRAME, decodeJson, encodeJson, JSON_FRAME, type FromHost } from '../../../shared/room/wire';
import { reservePlace } from '../../bots/headless-client';
import { percent } from '../figures';
import { largestArena } from './largest-arena';
import { LightSocket } from './light-socket';
import { growth, latenessOf, readMetrics, type Metrics } from './measured-host';
import type { Rig } from './window';

const OTHER_ROOMS = 4;
const TURNS = 5;
const QUIET_MS = 5000;
const PATIENCE_MS = 90_000;
const SERVER_BYTES = 'marble_arena_arena_server_bytes';

/** One of the arena's room, who sends and fetches as a page does, and does not play. */
class Carrier {
  readonly socket: LightSocket;
  readonly fetcher: ArenaFetcher;
  arena?: string;
  isHost = false;
  refusal?: string;

  constructor(url: string, packed: Uint8Array) {
    this.fetcher = new ArenaFetcher(() => packed);
    this.fetcher.connect((frame) => this.socket.send(ARENA_FRAME, frame));
    this.socket = new LightSocket(url, (type, bytes) => {
      if (type === ARENA_FRAME) this.fetcher.hear(bytes, performance.now());
      if (type === JSON_FRAME) this.hear(decodeJson(bytes) as FromHost);
    });
  }

  command(command: Command): void {
    this.socket.send(JSON_FRAME, encodeJson(command));
  }

  private hear(message: FromHost): void {
    if (message.type === 'refusal') this.refusal = message.message;
    if (message.type !== 'room') return;
    this.arena = message.room.settings.arena;
    this.isHost = message.room.hostId === message.room.youId;
  }
}

/** The growth of the host's and the idle process's metrics, over all turns of a stage. */
interface Stage {
  ms: number;
  host: Metrics;
  idle: Metrics;
}

const sum = (a: Metrics | undefined, b: Metrics): Metrics =>
  new Map([...b].map(([name, value]) => [name, value + (a?.get(name) ?? 0)]));

const boundText = (ms: number): string => (ms === Infinity ? 'off the scale' : `under ${ms.toFixed(0)}`);

/** A table whose first row is its heading, and a sentence. */
export async function measureNeighbours({ host, idle, crowd }: Rig): Promise<{ rows: string[][]; sentence: string }> {
  const file = largestArena();
  const [hash, packed] = [hashOf(file), await packArena(file)];
  const stages = new Map<string, Stage>();
  let carriers: Carrier[] = [];
  let serverBytes = 0;

  async function until(isDone: () => unknown): Promise<void> {
    for (const giveUpAtMs = performance.now() + PATIENCE_MS; !(await isDone()); await sleep(FRAME_MS)) {
      const refusal = carriers.find(({ refusal }) => refusal)?.refusal;
      if (refusal || performance.now() > giveUpAtMs) throw new Error(refusal ?? 'A stage did not end.');
      for (const { fetcher } of carriers) fetcher.update(performance.now());
    }
  }

  async function during(name: string, work: () => Promise<unknown>): Promise<void> {
    const [before, startMs] = [await Promise.all([host, idle].map(readMetrics)), performance.now()];
    await work();
    const grown = (await Promise.all([host, idle].map(readMetrics))).map((after, i) => growth(before[i], after));
    const earlier = stages.get(name);
    const ms = (earlier?.ms ?? 0) + performance.now() - startMs;
    stages.set(name, { ms, host: sum(earlier?.host, grown[0]), idle: sum(earlier?.idle, grown[1]) });
  }

  await crowd.resize(OTHER_ROOMS);
  // The host's code is compiled meanwhile.
  await sleep(QUIET_MS);
  for (let turn = 0; turn < TURNS; turn++) {
    await during('does nothing', () => sleep(QUIET_MS));
    while (carriers.length < MAX_SEATS) {
      const entry = { profile: botProfile([], Math.random) };
      carriers.push(new Carrier(await reservePlace(host.url, { code: `BIG${turn}`, entry, create: {} }), packed));
      await until(() => carriers.at(-1)!.arena);
    }
    const [sender] = carriers;
    await during('is sent the arena, and has it read', async () => {
      sender.command({ type: 'settings', settings: { arena: hash } });
      await until(() => sender.arena === hash);
    });
    await during(`sends it to ${MAX_SEATS} players`, () => {
      const downloads = carriers.map(({ fetcher }) => fetcher.hurry(hash));
      return until(() => downloads.every(({ isComplete }) => isComplete));
    });
    await during('starts a process to simulate it', async () => {
      // The role passes from whoever finished their download long ago, and has been silent since.
      carriers.find(({ isHost }) => isHost)!.command({ type: 'settings', settings: { model: 'predict' } });
      await until(async () => (await sleep(200), await host.metric(SERVER_BYTES)));
      serverBytes = Math.max(serverBytes, await host.metric(SERVER_BYTES));
    });
    await Promise.all(carriers.map(({ socket }) => socket.leave()));
    carriers = [];
  }

  const head = ['While one room', 'Seconds', 'Late ticks', 'Of an idle process', 'Latest tick, ms', 'Host CPU'];
  const rows = [...stages].map(([name, { ms, host, idle }]) => [
    name,
    (ms / 1000 / TURNS).toFixed(1),
    percent(latenessOf(host).share, 1),
    percent(latenessOf(idle).share, 1),
    boundText(latenessOf(host).worstMs),
    percent((1000 * host.get('process_cpu_seconds_total')!) / ms),
  ]);
  const mebibytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;
  const sentence =
    `The arena has ${mebibytes(file.length)}, and ${mebibytes(packed.length)} compressed. ` +
    `The process that simulates it takes ${mebibytes(serverBytes)}.`;
  return { rows: [head, ...rows], sentence };
}
