/**
 * A NetServer that can change its model. It remembers all that the room has told it (who is connected, who plays
 * which seat, the host's records) and tells the same to each new server. The game's state is not carried over, so a
 * switch belongs at the start of a round, and frames count from 0 again.
 *
 * It also switches for an arena that is loaded on demand. A set-up record travels as packets and can overtake any
 * notice, but a client reads no packet of an epoch before it has all that the epoch's notice names.
 */
import type { Relay } from '../netcode/affection/relay/relay';
import type { AuthorityServer } from '../netcode/authority/server';
import type { Connection } from '../netcode/core/connection';
import { SETUP_RECORD, type EntityId, type Seat } from '../netcode/core/entities';
import { BOT, type NetServer, type PeerId } from '../netcode/core/net-server';
import type { Model } from '../netcode/model-names';
import { FIRST_EPOCH, inEpoch, nextEpoch } from './epoch';
import { isSameVenue, type Venue } from './venues';

interface Peer {
  readonly connection: Connection;
  /** What the present server calls them. */
  innerId: PeerId;
}

export class SwitchingServer implements NetServer {
  epoch = FIRST_EPOCH;

  private inner: NetServer;
  private readonly peers = new Map<PeerId, Peer>();
  private readonly players = new Map<Seat, PeerId | typeof BOT>();
  private readonly records = new Map<EntityId, Uint8Array>();
  private nextPeerId = 0;
  private nowMs?: number;

  constructor(
    public model: Model,
    public needs: Venue | undefined,
    private readonly create: (model: Model, needs?: Venue) => NetServer,
    private readonly onSwitch: () => void,
  ) {
    this.inner = create(model, needs);
  }

  get frame(): number {
    return this.inner.frame;
  }

  /** No claim of this frame, or of an earlier one, can still be made or undone. */
  get finalFrame(): number {
    // `NetServer` is a released interface and does not say, but each kind of server that a room makes does.
    const inner = this.inner as Relay | AuthorityServer | (NetServer & { finalFrame: number });
    if ('finalFrame' in inner) return inner.finalFrame;
    return 'chronicle' in inner ? inner.chronicle.decided : inner.world.settled.frame;
  }

  /** Publish a set-up next: the last one may be of an arena that a client of the new epoch does not have. */
  switchTo(model: Model, needs: Venue | undefined): void {
    if (model === this.model && isSameVenue(needs, this.needs)) return;
    this.model = model;
    this.needs = needs;
    this.records.delete(SETUP_RECORD);
    this.epoch = nextEpoch(this.epoch);
    this.inner = this.create(model, needs);
    if (this.nowMs !== undefined) this.inner.tick(this.nowMs);
    for (const [record, state] of this.records) this.inner.publish(record, state);
    for (const peer of this.peers.values()) peer.innerId = this.inner.join(inEpoch(peer.connection, this.epoch));
    for (const [seat, player] of this.players) this.assign(seat, player);
    this.onSwitch();
  }

  join(connection: Connection): PeerId {
    this.peers.set(this.nextPeerId, { connection, innerId: this.inner.join(inEpoch(connection, this.epoch)) });
    return this.nextPeerId++;
  }

  leave(id: PeerId): void {
    const peer = this.peers.get(id);
    if (peer) this.inner.leave(peer.innerId);
    this.peers.delete(id);
  }

  assign(seat: Seat, player: PeerId | typeof BOT): void {
    this.players.set(seat, player);
    // A seat whose player has gone is still theirs, with hands off. A server takes a peer it does not know that way.
    this.inner.assign(seat, player === BOT ? BOT : (this.peers.get(player)?.innerId ?? -1));
  }

  vacate(seat: Seat): void {
    this.players.delete(seat);
    this.inner.vacate(seat);
  }

  publish(record: EntityId, state: Uint8Array): void {
    this.records.set(record, state);
    this.inner.publish(record, state);
  }

  tick(nowMs: number): void {
    this.nowMs = nowMs;
    this.inner.tick(nowMs);
  }

  trueState(entity: EntityId): Uint8Array | undefined {
    return this.inner.trueState(entity);
  }
}
