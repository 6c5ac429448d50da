/** The packets that one end has sent: it numbers them, learns the fate of each, and says when the next may go. */
import { hasArrived, type Acks } from '../core/acks';
import { TRANSPORT_HEADER_BYTES } from '../core/connection';
import { SEND_PERIOD_FRAMES, smoothRtt } from '../core/timing';
import { OVERDRAFT } from './budget';
import type { Throttle } from '../core/throttle';

/** A packet that only this many newer ones have overtaken may yet arrive. */
const REORDERING = 1;
const MAX_IN_FLIGHT = 512;
const LOSS_SMOOTHING = 0.02;
/**
 * Copies of each input and claim. Three outlast lone losses. Bursts are another matter, so each loss that follows a
 * loss multiplies them, and they halve again in ten seconds without.
 */
const COPIES = { least: 3, first: 8, most: 32, growth: 1.5, decay: 0.9977 };

interface Sent<Cargo> {
  sequence: number;
  sentMs: number;
  bytes: number;
  cargo: Cargo;
}

export class Flow<Cargo> {
  /** That of the next packet. */
  sequence = 1;
  /** With the time that an answer waits to be sent. */
  rttMs = 0;

  private inFlight: Sent<Cargo>[] = [];
  private loss = 0;
  private lastLost = -Infinity;
  private wantedCopies = COPIES.first;
  private highestAnswered = 0;
  private lastPeriod = -Infinity;
  private hastenedPeriod = -Infinity;

  constructor(
    readonly throttle: Throttle,
    private readonly onFate: (cargo: Cargo, hasArrived: boolean) => void,
  ) {}

  get copies(): number {
    return Math.round(this.wantedCopies);
  }

  /**
   * Whether a packet leaves on this frame. One leaves in each period, on the same frames at every client and at the
   * relay, so that no news waits a second time. One more may leave for news that has missed that.
   */
  takeTurn(frame: number, isUrgent: boolean): boolean {
    const period = Math.floor(frame / SEND_PERIOD_FRAMES);
    const { credit } = this.throttle;
    if (period - this.lastPeriod >= (credit < -OVERDRAFT.packet ? 2 : 1)) this.lastPeriod = period;
    else if (isUrgent && period > this.hastenedPeriod && credit >= -OVERDRAFT.haste) this.hastenedPeriod = period;
    else return false;
    return true;
  }

  noteSent(cargo: Cargo, bytes: number, nowMs: number): void {
    this.throttle.spend(bytes);
    const count = this.inFlight.push({ sequence: this.sequence++, sentMs: nowMs, bytes, cargo });
    if (count > MAX_IN_FLIGHT) this.onFate(this.inFlight.shift()!.cargo, false);
  }

  acknowledge(acks: Acks, nowMs: number): void {
    // A packet that was overtaken acknowledges less, and takes nothing back.
    if (acks.highest < this.highestAnswered) return;
    this.highestAnswered = acks.highest;
    for (let i = 0, sent; (sent = this.inFlight.at(i)) && sent.sequence <= acks.highest;) {
      const arrived = hasArrived(acks, sent.sequence);
      if (!arrived && acks.highest - sent.sequence <= REORDERING) {
        i++;
        continue;
      }
      this.inFlight.splice(i, 1);
      this.noteLoss(sent.sequence, !arrived);
      if (arrived) this.throttle.noteArrived(sent.bytes + TRANSPORT_HEADER_BYTES);
      if (sent.sequence === acks.highest) {
        this.rttMs = smoothRtt(this.rttMs, nowMs - sent.sentMs);
        this.throttle.noteRoundTrip(nowMs - sent.sentMs, this.loss, nowMs);
      }
      this.onFate(sent.cargo, arrived);
    }
  }

  private noteLoss(sequence: number, isLost: boolean): void {
    this.loss += (Number(isLost) - this.loss) * LOSS_SMOOTHING;
    const factor = isLost && this.lastLost === sequence - 1 ? COPIES.growth : COPIES.decay;
    this.wantedCopies = Math.max(COPIES.least, Math.min(COPIES.most, this.wantedCopies * factor));
    if (isLost) this.lastLost = sequence;
  }
}
