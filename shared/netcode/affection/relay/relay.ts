/**
 * The relay of the affection protocol. It cannot simulate, and a state is only bytes to it. It keeps the clock, puts
 * everybody's inputs and claims in one order, judges whose word counts for each body, and tells every client.
 */
import { NO_BYTES } from '../../core/bytes';
import type { Connection } from '../../core/connection';
import {
  avatarId,
  checkSeat,
  hasSeat,
  isAvatar,
  isBody,
  MAX_SEATS,
  nameOf,
  privateRecordsOf,
  type EntityId,
  type Seat,
} from '../../core/entities';
import { FRAME_MS } from '../../core/game';
import { checkPublished } from '../../core/mistakes';
import { BOT, type Commit, type NetServer, type PeerId } from '../../core/net-server';
import { SEND_PERIOD_FRAMES } from '../../core/timing';
import type { Bundle, Claim, Notice } from '../messages';
import { hasVoice, PROPS_VOICE, VOICE_COUNT } from '../../core/voices';
import { FRESH_CHECKPOINT_FRAMES, MAX_CATCH_UP_BODY_STEPS, MAX_CHECKPOINT_WAIT_FRAMES } from '../tuning';
import { Accord } from './accord';
import { RelayBody } from './body';
import { Chronicle } from './chronicle';
import { groupOf } from './groups';
import { RelayPeer, type Host, type Sync } from './peer';
import { Roster } from './roster';

export interface RelayOptions {
  /** Hears of each accepted claim and each write by the host, in order, once its frame is decided. */
  onCommit?(commit: Commit, isHosts: boolean): void;
}

export class Relay implements NetServer {
  frame = 0;
  readonly chronicle = new Chronicle({
    onNotice: (notice) => this.broadcast(notice),
    onCommit: (commit, isHosts) => this.options.onCommit?.(commit, isHosts),
  });

  private readonly accord = new Accord();
  private readonly roster = new Roster();
  private readonly peersById = new Map<PeerId, RelayPeer>();
  private readonly bodies = new Map<EntityId, RelayBody>();
  private readonly host: Host = {
    trueUpdate: (body, peer) => this.body(body).trueUpdateFor(peer),
    onBundle: (...heard) => this.hear(...heard),
  };
  private readonly wantsStates = (): boolean =>
    this.accord.agreement(this.frame) !== 'agreed' || this.accord.isWatched(this.frame);
  private nextPeerId = 0;
  private startMs?: number;

  constructor(private readonly options: RelayOptions = {}) {}

  join(connection: Connection): PeerId {
    const peer = new RelayPeer(connection, this.host);
    this.roster.peers.add(peer);
    this.peersById.set(this.nextPeerId, peer);
    return this.nextPeerId++;
  }

  leave(id: PeerId): void {
    const peer = this.peersById.get(id);
    if (!peer) return;
    this.peersById.delete(id);
    this.roster.remove(peer);
    this.roster.update(this.frame);
    for (const body of this.bodies.values()) body.forget(peer, this.frame);
  }

  assign(seat: Seat, player: PeerId | typeof BOT): void {
    this.roster.holders[checkSeat(seat)] = player === BOT ? BOT : (this.peersById.get(player) ?? 'away');
    this.roster.update(this.frame);
  }

  vacate(seat: Seat): void {
    this.roster.holders[checkSeat(seat)] = 'vacant';
    this.roster.update(this.frame);
    this.bodies.get(avatarId(seat))?.clear();
    const writes = privateRecordsOf(seat).map((record) => ({ record, state: NO_BYTES }));
    this.chronicle.writeAsHost(writes, this.frame);
  }

  publish(record: EntityId, state: Uint8Array): void {
    if (isBody(record)) throw new RangeError(`${nameOf(record)} is a body, and a relay can publish only records`);
    checkPublished(record, state);
    this.chronicle.writeAsHost([{ record, state }], this.frame);
  }

  trueState(entity: EntityId): Uint8Array | undefined {
    if (!isBody(entity)) return this.chronicle.stateOf(entity);
    this.accord.noteWatched(this.frame);
    const [truth, { frame, states }] = [this.bodies.get(entity)?.truth, this.chronicle.checkpoint];
    return truth && truth.frame > frame ? truth.state : (states.get(entity) ?? truth?.state);
  }

  tick(nowMs: number): void {
    const { chronicle, roster } = this;
    this.startMs ??= nowMs;
    const periodBefore = Math.floor(this.frame / SEND_PERIOD_FRAMES);
    const frame = (this.frame = Math.max(this.frame, Math.floor((nowMs - this.startMs) / FRAME_MS + 1e-6)));
    const isNewPeriod = Math.floor(frame / SEND_PERIOD_FRAMES) > periodBefore;

    if (isNewPeriod) this.keepHistoryShort();
    for (const peer of roster.peers) peer.read(frame);
    for (const peer of roster.peers) this.answerJoiner(peer);
    if (isNewPeriod) {
      this.shareOutDuties();
      // The present frame stays open, for the host to write on.
      chronicle.close(Math.min(frame - 1, roster.inputsInThrough(frame)));
      this.decide();
      for (const body of this.bodies.values()) body.checkLease(frame);
    }
    for (const { sync } of roster.peers) sync?.downlink.send(frame, chronicle);
  }

  private hear(bundle: Bundle, isNewest: boolean, peer: RelayPeer, { testimony }: Sync): void {
    const { chronicle, frame } = this;
    if (testimony.hear(bundle, isNewest, chronicle.closed)) {
      peer.noteProgress(frame);
      for (let seat = 0; seat < MAX_SEATS; seat++) {
        if (!hasSeat(peer.seats, seat)) continue;
        chronicle.takeInput(seat, testimony.pressed[seat], testimony.frame);
        this.body(avatarId(seat)).renewForPlayer(peer, frame);
      }
    }
    const checkpoint = testimony.hearCheckpoint(bundle);
    const hasBeenSteward = hasVoice(testimony.askedVoices, PROPS_VOICE);
    if (checkpoint && hasBeenSteward) chronicle.save(checkpoint);
    const { digest } = bundle;
    if (digest && digest.frame > chronicle.began && digest.frame <= chronicle.decided) this.accord.hear(digest, frame);
    if (bundle.updates.length > 0) this.judgeUpdates(bundle, peer);
  }

  /** Tells a joiner the history, unless a fresher checkpoint would spare them much simulating. */
  private answerJoiner({ sync }: RelayPeer): void {
    if (sync?.askedFrame === undefined) return;
    const { chronicle, frame } = this;
    const ageFrames = chronicle.unsavedFrames(sync.askedFrame);
    const isCostly =
      ageFrames > FRESH_CHECKPOINT_FRAMES && ageFrames * this.accord.movingBodies > MAX_CATCH_UP_BODY_STEPS;
    const canWait = this.roster.steward?.isAttentive(frame) && frame - sync.askedFrame < MAX_CHECKPOINT_WAIT_FRAMES;
    if (isCostly && canWait) return;
    for (const notice of chronicle.retell()) sync.downlink.notify(notice);
    sync.askedFrame = undefined;
  }

  /** Judges a bundle's states once, as a whole. */
  private judgeUpdates(bundle: Bundle, author: RelayPeer): void {
    const { began, closed } = this.chronicle;
    const isVacant = (body: EntityId): boolean => isAvatar(body) && this.roster.holders[body] === 'vacant';
    const updates = bundle.updates.filter(({ body, frame }) => frame > began && frame <= closed && !isVacant(body));
    const illegal = updates.filter((update) => this.body(update.body).isIllegal(update, author));
    const rejected = groupOf(
      illegal.map(({ body }) => body),
      bundle.edges,
      author.seats,
    );
    for (const update of updates) {
      if (rejected.has(update.body)) this.body(update.body).reject(update, author, this.frame);
      else this.body(update.body).offer({ update, author, heardFrame: this.frame });
    }
  }

  /** Judges the claims of the frames that every voice has spoken for. So none can come later that came earlier. */
  private decide(): void {
    const { chronicle, roster } = this;
    const witnesses = Array.from({ length: VOICE_COUNT }, (_, voice) => roster.witnessOf(voice, this.frame));
    const through = Math.min(...witnesses.map((witness, voice) => witness?.spokenThrough[voice] ?? -Infinity));
    if (through <= chronicle.decided) return;

    const claims: Claim[] = [];
    for (const { sync } of roster.peers) {
      if (!sync || sync.testimony.claims.length === 0) continue;
      const { testimony } = sync;
      const counts = ({ frame, voice }: Claim): boolean =>
        frame > chronicle.decided && frame <= through && witnesses[voice] === testimony;
      claims.push(...testimony.claims.filter(counts));
      testimony.claims = testimony.claims.filter(({ frame }) => frame > through);
    }
    chronicle.decide(through, claims);
  }

  private shareOutDuties(): void {
    const { roster, frame } = this;
    roster.update(frame, this.chronicle.isStalled(frame));
    let unattended = 0;
    roster.holders.forEach((holder, seat) => {
      const player = roster.playerOf(seat);
      if (!player?.isAttentive(frame)) this.chronicle.release(seat, frame);
      const isAttended = player !== undefined && this.bodies.get(avatarId(seat))?.owner === player;
      if (holder !== 'vacant' && !isAttended) unattended |= 1 << seat;
    });
    const [agreement, isWatched] = [this.accord.agreement(frame), this.accord.isWatched(frame)];
    const isAwaited = [...roster.peers].some(({ sync }) => sync?.askedFrame !== undefined);
    for (const peer of roster.peers) {
      if (!peer.sync || peer.sync.askedFrame !== undefined) continue;
      const [steward, voices] = [peer === roster.steward, roster.voicesOf(peer, frame)];
      peer.sync.testimony.askedVoices |= voices;
      peer.sync.downlink.setDuties({
        seats: peer.seats,
        voices,
        steward,
        unattended: steward ? unattended : 0,
        stewardSeats: roster.steward?.seats ?? 0,
        agreement,
        isWatched,
        wantsCheckpoint: steward && isAwaited,
      });
    }
  }

  /** An input from between two sending frames, or one that is late, would otherwise wait here for the next packet. */
  private broadcast(notice: Notice): void {
    const isUrgent = notice.type === 'input' && (notice.frame % SEND_PERIOD_FRAMES !== 0 || notice.frame < this.frame);
    for (const { sync, seats } of this.roster.peers) {
      if (sync?.askedFrame === undefined) sync?.downlink.notify(notice, isUrgent && !hasSeat(seats, notice.seat));
    }
  }

  /** With nobody to simulate it, the world stands still. With nobody to save it, it goes on from the last that was heard. */
  private keepHistoryShort(): void {
    const { chronicle, roster, frame } = this;
    const isOverlong = chronicle.isOverlong(frame);
    if (!isOverlong && !chronicle.isStuck(frame) && [...roster.peers].some(({ sync }) => sync)) return;
    for (const peer of roster.peers) peer.sync = undefined;
    if (!isOverlong) return chronicle.pause(frame - 1);
    const states = new Map<EntityId, Uint8Array>();
    for (const { id, truth } of this.bodies.values()) {
      if (truth && truth.frame > chronicle.checkpoint.frame) states.set(id, truth.state);
    }
    chronicle.beginAnew(frame - 1, states);
  }

  private body(id: EntityId): RelayBody {
    let body = this.bodies.get(id);
    if (!body) this.bodies.set(id, (body = new RelayBody(id, this.roster, this.wantsStates)));
    return body;
  }
}
