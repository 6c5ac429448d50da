/**
 * A room's server on a player's arena, for the seven models in which the host simulates. The real one runs in a process
 * apart. This passes on each tick with the calls and packets that came before it, and mirrors the frame and the
 * records, which are all that a room reads. No tick is sent while one is unanswered, so nothing piles up.
 */
import { randomInt } from 'node:crypto';
import type { Connection } from '../../shared/netcode/core/connection';
import type { EntityId, Seat } from '../../shared/netcode/core/entities';
import { FRAMES_PER_SECOND } from '../../shared/netcode/core/game';
import type { BOT, NetServer, PeerId } from '../../shared/netcode/core/net-server';
import type { Model } from '../../shared/netcode/model-names';
import type { PackedArena } from '../../shared/room/arenas/stock';
import type { Venue } from '../../shared/room/venues';
import { MAX_ARENA_PROCESS_BYTES, MAX_ARENA_SERVERS, MAX_ARENA_WORK_SECONDS, MAX_BUSY_SHARE } from '../limits';
import type { RateLimit } from '../limits';
import { arenaServerBytes, arenaServers } from '../metrics/metrics';
import { startApart, type Apart } from './apart';
import type { Call, FromSandbox, Packets, Ticked } from './sandbox-messages';

/** Waits are counted in the room's ticks, so that a host which was itself held up blames nobody. */
const MAX_WAIT_TICKS = MAX_ARENA_WORK_SECONDS * FRAMES_PER_SECOND;
const BUSY_WINDOW_TICKS = 10 * FRAMES_PER_SECOND;
/** A host who steps through the list of models should not start a process for each. */
const START_AFTER_TICKS = FRAMES_PER_SECOND / 4;

const TOO_SLOW = 'This arena is too much work for the host.';
const TOO_LARGE = 'This arena takes too much of the host’s memory.';

let running = 0;

export class ServerApart implements NetServer {
  frame = 0;
  finalFrame = 0;
  /** Why it has stopped, as a sentence. */
  failure?: string;

  private apart?: Apart;
  private isReady = false;
  private isIdle = false;
  private waitedTicks = 0;
  private residentBytes = 0;
  private window = { ticks: 0, busyMs: 0 };
  private readonly peers = new Map<PeerId, Connection>();
  private readonly records = new Map<EntityId, Uint8Array | undefined>();
  private readonly calls: Call[] = [];
  private nextPeerId = 0;

  /** `starts` is the room's, and outlasts any one of its servers. */
  constructor(
    private readonly model: Model,
    private readonly own: PackedArena & Venue,
    private readonly starts: RateLimit,
    private readonly start = startApart,
  ) {}

  join(connection: Connection): PeerId {
    this.peers.set(this.nextPeerId, connection);
    this.calls.push({ type: 'join', peer: this.nextPeerId });
    return this.nextPeerId++;
  }

  leave(peer: PeerId): void {
    if (this.peers.delete(peer)) this.calls.push({ type: 'leave', peer });
  }

  assign(seat: Seat, player: PeerId | typeof BOT): void {
    this.calls.push({ type: 'assign', seat, player });
  }

  vacate(seat: Seat): void {
    this.calls.push({ type: 'vacate', seat });
  }

  publish(record: EntityId, state: Uint8Array): void {
    this.calls.push({ type: 'publish', record, state });
  }

  /** Of records only, and as of the last tick that was answered. */
  trueState(entity: EntityId): Uint8Array | undefined {
    return this.records.get(entity);
  }

  tick(nowMs: number): void {
    if (this.failure) return;
    if (++this.waitedTicks > MAX_WAIT_TICKS) return this.fail(TOO_SLOW);
    if (!this.apart && this.waitedTicks >= START_AFTER_TICKS && this.starts.allows(nowMs)) this.begin();
    // Until there is a server, packets are lost, as on any link. They are still read, since they show who is there.
    if (!this.isReady) return void this.readPackets();
    this.window.ticks++;
    if (!this.isIdle) return;
    this.isIdle = false;
    this.apart!.send({ type: 'tick', nowMs, calls: this.calls.splice(0), packets: this.readPackets() });
  }

  close(): void {
    if (this.apart) arenaServers.set(--running);
    this.apart?.end();
    this.apart = undefined;
    this.count(0);
  }

  private begin(): void {
    if (running >= MAX_ARENA_SERVERS) {
      return this.fail(`The host can simulate players’ arenas in only ${MAX_ARENA_SERVERS} rooms at once.`);
    }
    arenaServers.set(++running);
    this.apart = this.start(
      (message) => this.hear(message),
      () => this.fail('The host could not simulate this arena.'),
    );
    const { packed, arena: hash, mode } = this.own;
    this.apart.send({ type: 'serve', hash, mode, model: this.model, seed: randomInt(2 ** 32) }, packed);
  }

  private readPackets(): Packets {
    const packets: Packets = [];
    for (const [peer, connection] of this.peers) {
      for (let packet; (packet = connection.receive());) packets.push([peer, packet]);
    }
    return packets;
  }

  private hear(message: FromSandbox): void {
    this.isReady = this.isIdle = true;
    this.waitedTicks = 0;
    if (message.type !== 'ticked') return;
    ({ frame: this.frame, finalFrame: this.finalFrame } = message);
    for (const [record, state] of message.records) this.records.set(record, state);
    for (const [peer, packet] of message.packets) this.peers.get(peer)?.send(packet);
    this.weigh(message);
  }

  private weigh({ busyMs, residentBytes }: Ticked): void {
    this.count(residentBytes);
    if (residentBytes > MAX_ARENA_PROCESS_BYTES) return this.fail(TOO_LARGE);
    const { window } = this;
    // The first frames also do what is done only once, such as making the bots' map.
    if (this.frame > FRAMES_PER_SECOND) window.busyMs += busyMs;
    if (window.ticks < BUSY_WINDOW_TICKS) return;
    if (window.busyMs / 1000 > (MAX_BUSY_SHARE * window.ticks) / FRAMES_PER_SECOND) return this.fail(TOO_SLOW);
    this.window = { ticks: 0, busyMs: 0 };
  }

  private count(residentBytes: number): void {
    if (residentBytes !== this.residentBytes) arenaServerBytes.inc(residentBytes - this.residentBytes);
    this.residentBytes = residentBytes;
  }

  private fail(reason: string): void {
    this.failure = reason;
    this.close();
  }
}
