/**
 * What the relay still has to tell one client. Each kind of news is repeated in the way that suits it:
 *  - notices go in every packet until they are acknowledged, and the client reads them in order;
 *  - changes of input likewise, but only while they are young enough to be resimulated;
 *  - of a body only the newest state matters, so it is sent once, and again only if that packet is found lost.
 */
import { hasArrived } from '../core/acks';
import { inputsCodec, MAX_ARRIVALS, type SeatInputs } from '../core/codecs';
import { hasSeat, MAX_SEATS, type EntityId, type Seat, type SeatMask } from '../core/entities';
import type { InputTrack } from '../core/input-track';
import type { Arrival } from '../core/link-timer';
import { smoothRtt } from '../core/timing';
import { Budget } from './budget';
import type { Bundle, Notice, RelayHeader, RelayPacket, TrueUpdate } from './messages';
import { JOIN_FRAMES, MAX_PACKETS_PER_SEND, MAX_QUEUED_NOTICES, REWIND_CAP_FRAMES } from './tuning';
import { noticeCodec, trueUpdateCodec } from './wire';

/** With a full room of busy players this is what fits beside their states. */
const MAX_CHANGES_PER_SEAT = 16;
const MAX_UNACKNOWLEDGED_PACKETS = 256;
const NOTHING = -1;

export interface News {
  inputs: readonly { track: InputTrack }[];
  trueUpdate(body: EntityId): TrueUpdate | undefined;
}

export class Downlink {
  rttFrames = 0;

  private notices: Notice[] = [];
  private noticesSeen = 0;
  /** In the order in which they changed, so that none starves. */
  private readonly changedBodies = new Set<EntityId>();
  private readonly inputsSeenThrough = new Array<number>(MAX_SEATS).fill(NOTHING);
  private arrivals: Arrival[] = [];
  private unacknowledged: RelayPacket[] = [];
  private sequence = 0;

  constructor(private readonly news: News) {}

  get isOverrun(): boolean {
    return this.notices.length > MAX_QUEUED_NOTICES;
  }

  /** Queues a notice, and returns how many the client will have seen once it has this one. */
  notify(notice: Notice): number {
    return this.noticesSeen + this.notices.push(notice);
  }

  noteChanged(body: EntityId): void {
    this.changedBodies.add(body);
  }

  /** For a client that played the seat, and so may hold input that the relay never took. */
  repeatInput(seat: Seat): void {
    this.inputsSeenThrough[seat] = NOTHING;
  }

  acknowledge({ sequence, acks, noticesSeen }: Bundle, frame: number): void {
    if (this.arrivals.length < MAX_ARRIVALS) this.arrivals.push({ sequence, frame });
    // A bundle that was overtaken acknowledges less, and takes nothing back.
    if (noticesSeen > this.noticesSeen)
      this.noticesSeen += this.notices.splice(0, noticesSeen - this.noticesSeen).length;

    for (let packet; (packet = this.unacknowledged.at(0)) && packet.sequence <= acks.highest;) {
      this.unacknowledged.shift();
      if (hasArrived(acks, packet.sequence)) this.noteDelivered(packet);
      else this.noteLost(packet);
      if (packet.sequence !== acks.highest) continue;
      this.rttFrames = smoothRtt(this.rttFrames, frame - packet.frame);
    }
  }

  /** This period's packets: usually one. Fields are named one by one, as a spread here took a quarter of the relay's time. */
  packets({ sync, frame, basis, judged, duties }: Omit<RelayHeader, 'sequence' | 'arrivals'>): RelayPacket[] {
    let unsentInputs = this.unseenInputs(frame, duties.seats);
    let unsentNotices = this.notices;
    let unsentUpdates = this.takeChangedBodies();
    const packets: RelayPacket[] = [];
    do {
      const budget = new Budget(frame);
      const inputs = budget.take(unsentInputs, inputsCodec);
      // Notices cannot crowd out the states for long: they leave the queue within a round trip.
      const notices = budget.take(unsentNotices, noticeCodec);
      const updates = budget.take(unsentUpdates, trueUpdateCodec);
      const firstNotice = this.noticesSeen + this.notices.length - unsentNotices.length;
      const { arrivals } = this;
      const packet = {
        sync,
        sequence: ++this.sequence,
        frame,
        basis,
        arrivals,
        judged,
        duties,
        firstNotice,
        notices,
        inputs,
        updates,
      };
      packets.push(packet);
      this.unacknowledged.push(packet);
      this.arrivals = [];
      unsentInputs = unsentInputs.slice(inputs.length);
      unsentNotices = unsentNotices.slice(notices.length);
      unsentUpdates = unsentUpdates.slice(updates.length);
    } while (
      packets.length < MAX_PACKETS_PER_SEND &&
      unsentInputs.length + unsentNotices.length + unsentUpdates.length > 0
    );

    for (const { body } of unsentUpdates) this.changedBodies.add(body);
    while (this.unacknowledged.length > MAX_UNACKNOWLEDGED_PACKETS) this.noteLost(this.unacknowledged.shift()!);
    return packets;
  }

  private takeChangedBodies(): TrueUpdate[] {
    const updates: TrueUpdate[] = [];
    for (const body of this.changedBodies) {
      const update = this.news.trueUpdate(body);
      if (update) updates.push(update);
    }
    this.changedBodies.clear();
    return updates;
  }

  private unseenInputs(frame: number, ownSeats: SeatMask): SeatInputs[] {
    const unseen: SeatInputs[] = [];
    for (let seat = 0; seat < MAX_SEATS; seat++) {
      const { track } = this.news.inputs[seat];
      const seenThrough = this.inputsSeenThrough[seat];
      if (hasSeat(ownSeats, seat) || !track.latest || track.latest.frame <= seenThrough) continue;
      const after = seenThrough === NOTHING ? frame - JOIN_FRAMES : Math.max(seenThrough, frame - REWIND_CAP_FRAMES);
      unseen.push({ seat, changes: track.since(after, MAX_CHANGES_PER_SEAT) });
    }
    return unseen;
  }

  private noteDelivered({ inputs }: RelayPacket): void {
    for (const { seat, changes } of inputs) this.inputsSeenThrough[seat] = changes[changes.length - 1].frame;
  }

  private noteLost({ updates }: RelayPacket): void {
    for (const { body } of updates) {
      const isSentAgain = this.unacknowledged.some((later) => later.updates.some((update) => update.body === body));
      if (!isSentAgain) this.changedBodies.add(body);
    }
  }
}
