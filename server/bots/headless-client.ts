/** A whole client with no page: the same play session as in a browser, over a WebSocket, steered by a bot. */
import { Room } from 'colyseus.js';
import { loadCourses } from '../../shared/game/arenas/index';
import { MarbleGame } from '../../shared/game/marble-game';
import { isBuiltIn, type BotLevel, type Phase } from '../../shared/game/setup';
import { PROTOCOL_VERSION } from '../../shared/netcode/core/version';
import type { Model } from '../../shared/netcode/model-names';
import { PlaySession, type SessionOptions } from '../../shared/play/session';
import type { Recorder } from '../../shared/replay/recorder';
import { DualPath } from '../../shared/netcode/transport/dual-path';
import { ArenaFetcher } from '../../shared/room/arenas/fetcher';
import { hashesOf } from '../../shared/room/arenas/intake';
import { buildAhead, registerDoc } from '../../shared/room/arenas/register';
import { unpackArena } from '../../shared/room/arenas/unpacking';
import { ROOM_LIMITS } from '../../shared/room/path-limits';
import { ending } from '../../shared/room/endings';
import { inEpoch } from '../../shared/room/epoch';
import type { Command, Ending, RoomState } from '../../shared/room/messages';
import { ARENA_FRAME, decodeJson, encodeJson, JSON_FRAME, MATCHMAKE_PATH } from '../../shared/room/wire';
import { PACKET_FRAME, socketUrl } from '../../shared/room/wire';
import type { FromHost, MatchReply, MatchRequest } from '../../shared/room/wire';
import { PATIENCE_SECONDS } from '../limits';

/** Resolves to the address of the socket, or rejects with a sentence that says why not. */
export async function reservePlace(baseUrl: string, request: Omit<MatchRequest, 'version'>): Promise<string> {
  // Before the place, which is not kept for long. The room may be racing, or may begin to at any moment.
  await loadCourses();
  const response = await fetch(new URL(MATCHMAKE_PATH, baseUrl), {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ version: PROTOCOL_VERSION, ...request }),
    signal: AbortSignal.timeout(PATIENCE_SECONDS * 1000),
  }).catch(({ cause, message }) => {
    throw new Error(`cannot reach a host at ${baseUrl} (${cause?.code ?? cause?.message ?? message})`);
  });
  const reply = Object(await response.json().catch(() => undefined)) as MatchReply;
  if ('socketPath' in reply) return socketUrl(baseUrl, reply.socketPath);
  if (!reply.refusal) throw new Error(`${baseUrl} is not a Marble Arena host (HTTP ${response.status})`);
  throw new Error(reply.refusal.reason === 'version' ? 'the host runs another version' : reply.refusal.message);
}

function recording(recorder: Recorder): SessionOptions['watch'] {
  const game = new MarbleGame();
  return { settled: { game, onFrame: (frame, events) => recorder.add(game, frame, events) } };
}

type Netcode = Extract<FromHost, { type: 'netcode' }>;

export class HeadlessClient {
  model?: Model;
  /** There by the time that `room` is, and replaced whenever the room begins an epoch. */
  session!: PlaySession;
  room?: RoomState;
  phase?: Phase;
  ended?: Ending;
  private readonly socket = new Room('marbles');
  private readonly packets: DualPath;
  private readonly fetcher = new ArenaFetcher();
  /** An epoch on a player's arena that has yet to come. Its session is not run until then. */
  private awaited?: Netcode;
  private releaseArena?: () => void;

  constructor(
    url: string,
    private readonly autopilot: BotLevel,
    private readonly recorder?: Recorder,
  ) {
    const { socket } = this;
    this.packets = new DualPath(
      {
        send: (packet) => socket.sendBytes(PACKET_FRAME, packet),
        bufferedBytes: () => (socket.connection.transport as unknown as { ws: WebSocket }).ws.bufferedAmount,
      },
      ROOM_LIMITS,
    );
    socket.onMessage(PACKET_FRAME, (packet: Uint8Array) => this.packets.fromSocket(packet));
    socket.onMessage(JSON_FRAME, (bytes: Uint8Array) => this.hear(decodeJson(bytes) as FromHost));
    socket.onMessage(ARENA_FRAME, (frame: Uint8Array) => this.fetcher.hear(frame, performance.now()));
    this.fetcher.connect((frame) => socket.sendBytes(ARENA_FRAME, frame));
    const lose = (): Ending => (this.ended ??= ending('unreachable', 'the connection to the host was lost'));
    socket.onError(lose);
    socket.onLeave(lose);
    socket.connect(url, undefined, socket, { protocol: 'ws' });
  }

  /** As the room shows it, which may have numbered it. */
  get name(): string {
    return this.room?.members.find(({ id }) => id === this.room?.youId)?.name ?? '';
  }

  update(nowMs: number): void {
    if (!this.room || this.ended) return;
    this.fetcher.update(performance.now());
    if (this.awaited) this.takeArena(this.awaited);
    else this.session.update(nowMs);
  }

  command(command: Command): void {
    this.socket.sendBytes(JSON_FRAME, encodeJson(command));
  }

  /** Points by name, as the host has confirmed them. An older host does not number namesakes, so their seats do. */
  scores(): Record<string, number> {
    const players = this.room?.members.filter(({ seat }) => seat !== undefined) ?? [];
    return Object.fromEntries(
      this.session.confirmedScores().flatMap(({ seat, points }) => {
        const name = players.find((player) => player.seat === seat)?.name;
        if (name === undefined) return [];
        const isShared = players.some((other) => other.name === name && other.seat !== seat);
        return [[isShared ? `${name} (seat ${seat})` : name, points]];
      }),
    );
  }

  leave(): void {
    this.ended ??= ending('refused', 'the client has left');
    this.releaseArena?.();
    if (this.socket.connection.isOpen) void this.socket.leave();
    else this.socket.connection.close();
  }

  private takeArena({ needs }: Netcode): void {
    const { hash, bytes, isComplete, failure } = this.fetcher.downloadOf(needs!.arena)!;
    try {
      if (failure) throw new Error('the host did not send it');
      if (!isComplete) return;
      const releaseLast = this.releaseArena;
      this.releaseArena = registerDoc(hash, unpackArena(hash, bytes!).doc);
      releaseLast?.();
      buildAhead(needs!);
      this.awaited = undefined;
    } catch (error) {
      this.ended = ending('refused', `the room's arena cannot be played: ${(error as Error).message}`);
    }
  }

  private startSession(netcode: Netcode): void {
    const { model, epoch, needs } = netcode;
    this.awaited = needs && !isBuiltIn(needs.arena) ? netcode : undefined;
    this.fetcher.want(hashesOf(needs ? [needs] : []));
    this.model = model;
    this.session = new PlaySession({
      connection: inEpoch(this.packets, epoch),
      model,
      autopilot: this.autopilot,
      seed: Math.floor(Math.random() * 2 ** 32),
      onFrame: (view) => (this.phase = view.phase),
      watch: this.recorder && recording(this.recorder),
    });
  }

  private hear(message: FromHost): void {
    if (message.type === 'netcode') this.startSession(message);
    if (message.type === 'room') this.room = message.room;
    if (message.type === 'room') this.recorder?.cast.setMembers(message.room.members);
    if (message.type === 'ended') this.ended = message;
  }
}
