/**
 * A body as the relay knows it: a bag of updates, an owner, a true state, and a version for each player.
 * The states are bytes that it never reads. All its decisions rest on who said so, and on what they had seen.
 */
import { NO_BYTES, sameBytes } from '../../core/bytes';
import { hasSeat, isAvatar, type EntityId } from '../../core/entities';
import type { BodyUpdate, TrueUpdate } from '../messages';
import { REPORT_PERIOD_FRAMES } from '../tuning';
import type { RelayPeer } from './peer';
import type { Roster } from './roster';

interface Offer {
  update: BodyUpdate;
  author: RelayPeer;
  /** The relay's frame when it was judged. */
  heardFrame: number;
}

export class RelayBody {
  truth?: BodyUpdate;
  owner?: RelayPeer;
  /** Whose word the true state is. */
  private author?: RelayPeer;
  /** The latest update from each player whose word does not count at present. One each, so it is bounded. */
  private readonly bag = new Map<RelayPeer, Offer>();
  private readonly versions = new Map<RelayPeer, number>();
  private leaseFromFrame = 0;
  private lastTouchFrame = -Infinity;

  constructor(
    readonly id: EntityId,
    private readonly roster: Pick<Roster, 'peers' | 'steward'>,
    private readonly isWanted: () => boolean,
  ) {}

  trueUpdateFor(peer: RelayPeer): TrueUpdate | undefined {
    const version = this.versionFor(peer);
    // A player must be able to learn their version even of a body that has no state, or could never catch up with it.
    if (!this.truth && version === 0) return undefined;
    const { frame = 0, state = NO_BYTES } = this.truth ?? {};
    return { body: this.id, frame, state, version, ownerSeats: this.owner?.seats ?? 0 };
  }

  isIllegal(update: BodyUpdate, author: RelayPeer): boolean {
    return this.isOutdated(update, author) || this.isTooOld(update, author) || this.isUnwelcome(update, author);
  }

  /** The sender loses the body, is told its true state, and is not heard on it again until they have seen that. */
  reject(update: BodyUpdate, author: RelayPeer, frame: number): void {
    // Updates that were already on their way do not raise the version again, or the sender could never catch up.
    if (!this.isOutdated(update, author)) this.raiseVersion(author);
    if (this.owner === author && !hasSeat(author.seats, this.id)) this.passOn(frame);
    author.sync?.downlink.noteChanged(this.id);
  }

  /** Any word from a seat's player renews their lease on its avatar, or gives it back to them at once. */
  renewForPlayer(peer: RelayPeer, frame: number): void {
    this.owner = peer;
    this.leaseFromFrame = frame;
  }

  /** Takes a legal update. */
  offer(offer: Offer): void {
    const { author, update } = offer;
    const { touchFrame } = update;
    const wasOvertaken = this.truth && author === this.author && update.frame < this.truth.frame;
    if (wasOvertaken) return;
    this.bag.delete(author);
    if (hasSeat(author.seats, this.id)) return this.makeTrue(offer);

    if (author === this.owner) {
      if (touchFrame !== undefined) return this.own(offer, touchFrame);
      this.makeTrue(offer);
      return this.passOn(offer.heardFrame);
    }
    // Whoever has seen the owner's last touch of a prop, and touched it since, has the newer story.
    if (touchFrame !== undefined && (!this.owner || (!isAvatar(this.id) && touchFrame > this.lastTouchFrame))) {
      return this.own(offer, touchFrame);
    }
    if (!this.owner && this.isCaretaking(offer)) return this.makeTrue(offer);
    this.bag.set(author, offer);
  }

  /** Ends the lease of an owner who has said nothing for too long. */
  checkLease(frame: number): void {
    if (this.owner && frame - this.leaseFromFrame > this.leaseFramesFor(this.owner)) this.passOn(frame);
  }

  forget(peer: RelayPeer, frame: number): void {
    this.bag.delete(peer);
    this.versions.delete(peer);
    if (this.author === peer) this.author = undefined;
    if (this.owner === peer) this.passOn(frame);
  }

  /** For the avatar of a seat that has been given up. Versions stay, since a version never goes down. */
  clear(): void {
    this.truth = this.author = this.owner = undefined;
    this.bag.clear();
  }

  private versionFor(peer: RelayPeer): number {
    return this.versions.get(peer) ?? 0;
  }

  private raiseVersion(peer: RelayPeer): void {
    this.versions.set(peer, this.versionFor(peer) + 1);
  }

  /** A player who has not seen a body's latest correction is reasoning from a past that never happened. */
  private isOutdated({ version }: BodyUpdate, author: RelayPeer): boolean {
    return version < this.versionFor(author);
  }

  /** Age counts only against somebody else's newer state, and never against a player's own avatar. */
  private isTooOld({ frame }: BodyUpdate, author: RelayPeer): boolean {
    if (!this.truth || this.author === author || hasSeat(author.seats, this.id)) return false;
    return frame < this.truth.frame - author.leaseFrames;
  }

  /** A challenge for a body that its owner has said may not be challenged. */
  private isUnwelcome({ touchFrame }: BodyUpdate, author: RelayPeer): boolean {
    const isChallenge = touchFrame !== undefined && this.owner !== undefined && this.owner !== author;
    return isChallenge && this.truth?.challengeable === false && !hasSeat(author.seats, this.id);
  }

  /** The owner is gone. The latest challenger wins, or else the steward's word counts again. */
  private passOn(frame: number): void {
    this.owner = undefined;
    const waiting = [...this.bag.values()].filter(
      ({ update, author, heardFrame }) =>
        !this.isOutdated(update, author) && frame - heardFrame <= author.leaseFrames + REPORT_PERIOD_FRAMES,
    );
    this.bag.clear();
    waiting.sort((a, b) => (b.update.touchFrame ?? -1) - (a.update.touchFrame ?? -1));
    const next = waiting.find((offer) => offer.update.touchFrame !== undefined || this.isCaretaking(offer));
    if (next) this.offer({ ...next, heardFrame: frame });
  }

  /** Every bundle renews the lease on a player's own avatar. Any other is renewed only by a report of that body. */
  private leaseFramesFor(peer: RelayPeer): number {
    return peer.leaseFrames + (hasSeat(peer.seats, this.id) ? 0 : REPORT_PERIOD_FRAMES);
  }

  private isCaretaking({ author, update }: Offer): boolean {
    return author === this.roster.steward && (!this.truth || update.frame >= this.truth.frame);
  }

  /** A new touch changes the body's course, so everybody else must have seen it before their word counts again. */
  private own(offer: Offer, touchFrame: number): void {
    const isNewTouch = offer.author !== this.owner || touchFrame > this.lastTouchFrame;
    this.owner = offer.author;
    this.leaseFromFrame = offer.heardFrame;
    this.lastTouchFrame = touchFrame;
    if (isNewTouch) for (const peer of this.roster.peers) if (peer !== offer.author) this.raiseVersion(peer);
    this.makeTrue(offer, isNewTouch);
  }

  private makeTrue({ update, author }: Offer, hasNewVersions = false): void {
    const isRepeat = this.truth?.frame === update.frame && sameBytes(this.truth.state, update.state);
    this.truth = update;
    this.author = author;
    if ((isRepeat || !this.isWanted()) && !hasNewVersions) return;
    for (const peer of this.roster.peers) if (peer !== author) peer.sync?.downlink.noteChanged(this.id);
  }
}
