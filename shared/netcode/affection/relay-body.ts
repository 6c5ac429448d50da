/**
 * A body as the relay knows it: a bag of updates, an owner, a true state, and a version for each player.
 * The states are bytes that it never reads. All its decisions rest on who said so, and on what they had seen.
 */
import { NO_BYTES, sameBytes } from '../core/bytes';
import { hasSeat, isAvatar, type EntityId, type SeatMask } from '../core/entities';
import type { BodyUpdate, TrueUpdate } from './messages';
import type { RelayPeer } from './relay-peer';
import { REPORT_PERIOD_FRAMES } from './tuning';

export interface StoredUpdate extends BodyUpdate {
  author: RelayPeer;
  authorSeats: SeatMask;
  basis: number;
  /** The relay's frame when it was judged. */
  heardFrame: number;
}

export interface Roster {
  readonly peers: Iterable<RelayPeer>;
  readonly steward: RelayPeer | undefined;
}

export class RelayBody {
  truth?: StoredUpdate;
  owner?: RelayPeer;
  /** The latest update from each player whose word does not count at present. One each, so it is bounded. */
  private readonly bag = new Map<RelayPeer, StoredUpdate>();
  private readonly versions = new Map<RelayPeer, number>();
  private leaseFromFrame = 0;
  private lastTouchFrame = -Infinity;

  constructor(
    readonly id: EntityId,
    private readonly roster: Roster,
  ) {}

  versionFor(peer: RelayPeer): number {
    return this.versions.get(peer) ?? 0;
  }

  trueUpdateFor(peer: RelayPeer): TrueUpdate | undefined {
    const version = this.versionFor(peer);
    // A player must be able to learn their version even of a body that has no state, or could never catch up with it.
    if (!this.truth && version === 0) return undefined;
    if (!this.truth)
      return { body: this.id, frame: 0, state: NO_BYTES, authorSeats: 0, basis: 0, owned: false, version };
    const { body, frame, state, authorSeats, basis, author } = this.truth;
    return { body, frame, state, authorSeats, basis, owned: author === this.owner, version };
  }

  /** A player who has not seen a body's latest correction is reasoning from a past that never happened. */
  isOutdated(peer: RelayPeer, version: number): boolean {
    return version < this.versionFor(peer);
  }

  /** Age counts only against somebody else's newer state, and never against a player's own avatar. */
  isTooOld(peer: RelayPeer, frame: number): boolean {
    if (!this.truth || this.truth.author === peer || hasSeat(peer.seats, this.id)) return false;
    return frame < this.truth.frame - peer.leaseFrames;
  }

  /** Any word from a seat's player renews their lease on its avatar, or gives it back to them at once. */
  renewForPlayer(peer: RelayPeer, frame: number): void {
    this.owner = peer;
    this.leaseFromFrame = frame;
  }

  /** Takes a legal update. */
  offer(update: StoredUpdate): void {
    const { author, touchFrame } = update;
    this.bag.delete(author);
    if (hasSeat(author.seats, this.id)) return this.makeTrue(update);

    if (author === this.owner) {
      if (touchFrame !== undefined) return this.own(update, touchFrame);
      this.makeTrue(update);
      return this.passOn(update.heardFrame);
    }
    // Whoever has seen the owner's last touch of a prop, and touched it since, has the newer story.
    if (touchFrame !== undefined && (!this.owner || (!isAvatar(this.id) && touchFrame > this.lastTouchFrame))) {
      return this.own(update, touchFrame);
    }
    if (!this.owner && this.isCaretaking(update)) return this.makeTrue(update);
    this.bag.set(author, update);
  }

  /** Ends the lease of an owner who has said nothing for too long. */
  checkLease(frame: number): void {
    if (this.owner && frame - this.leaseFromFrame > this.leaseFramesFor(this.owner)) this.passOn(frame);
  }

  forget(peer: RelayPeer, frame: number): void {
    this.bag.delete(peer);
    this.versions.delete(peer);
    if (this.owner === peer) this.passOn(frame);
  }

  /** For the avatar of a seat that has been given up. Versions stay, since a version never goes down. */
  clear(): void {
    this.truth = this.owner = undefined;
    this.bag.clear();
  }

  /** The owner is gone. The latest challenger wins, or else the steward's word counts again. */
  private passOn(frame: number): void {
    this.owner = undefined;
    const waiting = [...this.bag.values()].filter(
      ({ author, version, touchFrame, heardFrame }) =>
        !this.isOutdated(author, version) &&
        (touchFrame === undefined || frame - heardFrame <= author.leaseFrames + REPORT_PERIOD_FRAMES),
    );
    this.bag.clear();
    waiting.sort((a, b) => (b.touchFrame ?? -1) - (a.touchFrame ?? -1));
    const next = waiting.find((update) => update.touchFrame !== undefined || this.isCaretaking(update));
    if (next) this.offer({ ...next, heardFrame: frame });
  }

  /** Every bundle renews the lease on a player's own avatar. Any other is renewed only by a report of that body. */
  private leaseFramesFor(peer: RelayPeer): number {
    return peer.leaseFrames + (hasSeat(peer.seats, this.id) ? 0 : REPORT_PERIOD_FRAMES);
  }

  private isCaretaking({ author, frame }: StoredUpdate): boolean {
    return author === this.roster.steward && (!this.truth || this.truth.author === author || frame >= this.truth.frame);
  }

  /** A new touch changes the body's course, so everybody else must have seen it before their word counts again. */
  private own(update: StoredUpdate, touchFrame: number): void {
    const isNewTouch = update.author !== this.owner || touchFrame > this.lastTouchFrame;
    this.owner = update.author;
    this.leaseFromFrame = update.heardFrame;
    this.lastTouchFrame = touchFrame;
    if (isNewTouch) {
      for (const peer of this.roster.peers)
        if (peer !== update.author) this.versions.set(peer, this.versionFor(peer) + 1);
    }
    this.makeTrue(update, isNewTouch);
  }

  private makeTrue(update: StoredUpdate, hasNewVersions = false): void {
    const before = this.truth;
    this.truth = update;
    const isRepeat = before?.author === update.author && before.frame === update.frame;
    if (isRepeat && !hasNewVersions && sameBytes(before.state, update.state)) return;
    for (const peer of this.roster.peers) if (peer !== update.author) peer.sync?.downlink.noteChanged(this.id);
  }
}
