/**
 * The relay of the affection protocol. It cannot simulate, and a state is only bytes to it. It keeps the clock,
 * judges each bundle when its frame is due, and tells every client what it has accepted.
 */
import { NO_BYTES } from '../core/bytes';
import type { Connection } from '../core/connection';
import {
  avatarId,
  hasSeat,
  isAvatar,
  isBody,
  MAX_SEATS,
  privateRecordsOf,
  type EntityId,
  type Seat,
} from '../core/entities';
import { FRAME_MS } from '../core/game';
import { BOT, type NetServer, type PeerId } from '../core/net-server';
import { SEND_PERIOD_FRAMES, SILENCE_FRAMES } from '../core/timing';
import { Downlink } from './downlink';
import { rejectedEntities } from './groups';
import type { Bundle, Claim, Commit } from './messages';
import { RelayBody } from './relay-body';
import { RelayPeer, type Sync } from './relay-peer';
import { RelayRecords } from './relay-records';
import { RelaySeat } from './relay-seat';
import { JOIN_FRAMES, MAX_INPUT_WAIT_FRAMES } from './tuning';
import { encodeRelayPacket } from './wire';

export interface RelayOptions {
  /** Hears of each accepted claim and each write by the host, in order. */
  onCommit?(commit: Commit): void;
}

export class Relay implements NetServer {
  frame = 0;

  private readonly peersById = new Map<PeerId, RelayPeer>();
  private readonly roster = { peers: new Set<RelayPeer>(), steward: undefined as RelayPeer | undefined };
  private readonly seats = Array.from({ length: MAX_SEATS }, () => new RelaySeat());
  private readonly bodies = new Map<EntityId, RelayBody>();
  private readonly records = new RelayRecords();
  private nextPeerId = 0;
  private startMs?: number;

  constructor(private readonly options: RelayOptions = {}) {}

  join(connection: Connection): PeerId {
    const peer = new RelayPeer(connection, (asker) => this.openDownlink(asker));
    this.roster.peers.add(peer);
    this.peersById.set(this.nextPeerId, peer);
    return this.nextPeerId++;
  }

  leave(id: PeerId): void {
    const peer = this.peersById.get(id);
    if (!peer) return;
    this.peersById.delete(id);
    this.roster.peers.delete(peer);
    for (const seat of this.seats) if (seat.holder === peer) seat.holder = 'away';
    this.shareOutDuties();
    for (const body of this.bodies.values()) body.forget(peer, this.frame);
  }

  assign(seat: Seat, player: PeerId | typeof BOT): void {
    this.seats[seat].holder = player === BOT ? BOT : (this.peersById.get(player) ?? 'away');
    this.shareOutDuties();
  }

  vacate(seat: Seat): void {
    this.seats[seat].holder = 'vacant';
    this.shareOutDuties();
    this.bodies.get(avatarId(seat))?.clear();
    const written = privateRecordsOf(seat).filter((record) => this.records.stateOf(record)?.length);
    this.broadcast({ frame: this.frame, writes: written.map((record) => this.records.write(record, NO_BYTES)) });
  }

  publish(record: EntityId, state: Uint8Array): void {
    this.broadcast({ frame: this.frame, writes: [this.records.write(record, state)] });
  }

  trueState(entity: EntityId): Uint8Array | undefined {
    return isBody(entity) ? this.bodies.get(entity)?.truth?.state : this.records.stateOf(entity);
  }

  tick(nowMs: number): void {
    this.startMs ??= nowMs;
    const periodBefore = Math.floor(this.frame / SEND_PERIOD_FRAMES);
    this.frame = Math.max(this.frame, Math.floor((nowMs - this.startMs) / FRAME_MS + 1e-6));

    for (const peer of this.roster.peers) {
      peer.read(this.frame);
      for (let bundle; peer.sync && (bundle = peer.takeDue(this.frame));) this.judge(bundle, peer, peer.sync);
    }
    if (Math.floor(this.frame / SEND_PERIOD_FRAMES) === periodBefore) return;
    this.shareOutDuties();
    for (const body of this.bodies.values()) body.checkLease(this.frame);
    this.send();
  }

  /** Judges a bundle once, as a whole: first its inputs and claims, in their order, and then what followed from them. */
  private judge(bundle: Bundle, peer: RelayPeer, sync: Sync): void {
    for (const { seat, changes } of bundle.inputs) {
      if (!hasSeat(peer.seats, seat)) continue;
      this.seats[seat].receive(changes, bundle.frame);
      this.seats[seat].track.forgetBefore(bundle.frame - JOIN_FRAMES);
    }
    for (let seat = 0; seat < MAX_SEATS; seat++) {
      if (hasSeat(peer.seats, seat)) this.body(avatarId(seat)).renewForPlayer(peer, this.frame);
    }
    for (const claim of bundle.claims) if (claim.id > sync.lastClaimId) this.judgeClaim(claim, peer, sync);
    if (bundle.updates.length > 0) this.judgeUpdates(bundle, peer, sync);
  }

  private judgeUpdates(
    { updates, edges, basis, noticesSeen }: Bundle,
    author: RelayPeer,
    { rejectedUntil }: Sync,
  ): void {
    const illegalBodies: EntityId[] = [];
    for (const { body, version, frame } of updates) {
      const isVacant = isAvatar(body) && this.seats[body].holder === 'vacant';
      if (isVacant || this.body(body).isOutdated(author, version) || this.body(body).isTooOld(author, frame))
        illegalBodies.push(body);
    }
    for (const [record, notices] of rejectedUntil) if (noticesSeen >= notices) rejectedUntil.delete(record);
    const isClean = illegalBodies.length + rejectedUntil.size === 0;
    const rejected = isClean
      ? undefined
      : rejectedEntities(edges, [...rejectedUntil.keys()], illegalBodies, author.seats);

    for (const { body, frame, state, version, touchFrame } of updates) {
      if (rejected?.has(body)) continue;
      this.body(body).offer({
        body,
        frame,
        state,
        version,
        touchFrame,
        author,
        authorSeats: author.seats,
        basis,
        heardFrame: this.frame,
      });
    }
  }

  private judgeClaim(claim: Claim, peer: RelayPeer, sync: Sync): void {
    sync.lastClaimId = claim.id;
    const commit = this.mayAct(claim, peer) && this.records.tryClaim(claim, sync.claimant, peer.seats);
    if (commit) return this.broadcast(commit, { peer, claimId: claim.id });
    const notices = sync.downlink.notify({ type: 'rejection', claimId: claim.id });
    for (const { record, state } of claim.parts) if (state.length > 0) sync.rejectedUntil.set(record, notices);
  }

  /** A claim lies downstream of the body that acted, so that body must be the sender's to speak for, and up to date. */
  private mayAct({ by }: Claim, peer: RelayPeer): boolean {
    if (!by) return peer === this.roster.steward;
    return (!isAvatar(by.body) || hasSeat(peer.seats, by.body)) && !this.body(by.body).isOutdated(peer, by.version);
  }

  private broadcast(commit: Commit, claimed?: { peer: RelayPeer; claimId: number }): void {
    if (commit.writes.length === 0 && !claimed) return;
    this.options.onCommit?.(commit);
    for (const peer of this.roster.peers) {
      peer.sync?.downlink.notify({
        type: 'commit',
        commit,
        claimId: peer === claimed?.peer ? claimed.claimId : undefined,
      });
    }
  }

  /** The steward stays until they fall silent. Then the attentive client with the shortest round trip takes over. */
  private shareOutDuties(): void {
    const { roster, frame } = this;
    const isAttentive = (peer?: RelayPeer): boolean =>
      peer !== undefined && roster.peers.has(peer) && peer.silentFrames(frame) <= SILENCE_FRAMES;
    if (!isAttentive(roster.steward)) {
      roster.steward = [...roster.peers].filter(isAttentive).sort((a, b) => a.rttFrames - b.rttFrames)[0];
    }

    this.seats.forEach((seat, number) => {
      const player = seat.holder === BOT ? roster.steward : seat.holder instanceof RelayPeer ? seat.holder : undefined;
      if (player !== seat.player) {
        if (seat.player) seat.player.seats &= ~(1 << number);
        if (player) player.seats |= 1 << number;
        seat.player?.sync?.downlink.repeatInput(number);
        seat.player = player;
      }
      if (!isAttentive(player)) seat.release(frame);
    });
  }

  private send(): void {
    let unattended = 0;
    this.seats.forEach(({ holder, player }, seat) => {
      const isAttended = player !== undefined && this.bodies.get(avatarId(seat))?.owner === player;
      if (holder !== 'vacant' && !isAttended) unattended |= 1 << seat;
    });
    for (const peer of this.roster.peers) {
      if (!peer.sync) continue;
      const duties = { seats: peer.seats, steward: peer === this.roster.steward, unattended };
      const header = {
        sync: peer.sync.number,
        frame: this.frame,
        basis: this.basisFor(peer),
        judged: peer.judged,
        duties,
      };
      for (const packet of peer.sync.downlink.packets(header)) peer.connection.send(encodeRelayPacket(packet));
    }
  }

  /** The frame up to which a client that has this period's packet need not guess anybody's input. */
  private basisFor(peer: RelayPeer): number {
    let basis = this.frame;
    for (const { player, closedThrough } of this.seats)
      if (player && player !== peer) basis = Math.min(basis, closedThrough);
    return Math.max(basis, this.frame - MAX_INPUT_WAIT_FRAMES);
  }

  /** Queues the whole present state, whose size depends on the number of entities and not on the match's age. */
  private openDownlink(peer: RelayPeer): Downlink {
    const downlink = new Downlink({ inputs: this.seats, trueUpdate: (body) => this.body(body).trueUpdateFor(peer) });
    for (const write of this.records.all())
      downlink.notify({ type: 'commit', commit: { frame: this.frame, writes: [write] } });
    for (const body of this.bodies.values()) {
      const update = body.trueUpdateFor(peer);
      if (update) downlink.notify({ type: 'body', update });
    }
    downlink.notify({ type: 'ready' });
    return downlink;
  }

  private body(id: EntityId): RelayBody {
    let body = this.bodies.get(id);
    if (!body) this.bodies.set(id, (body = new RelayBody(id, this.roster)));
    return body;
  }
}
