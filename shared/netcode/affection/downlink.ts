/**
 * What the relay still has to tell one client. Each kind of news is repeated in the way that suits it:
 *  - notices go in every packet until they are acknowledged, and the client reads them in order;
 *  - changes of input likewise, but only while they are young enough to be resimulated;
 *  - of a body only the newest state matters, so it is sent once, and again only if that packet is found lost.
 */
import { hasArrived } from '../core/acks';
import { inputsCodec, MAX_ARRIVALS, type SeatInputs } from '../core/codecs';
import { hasSeat, type EntityId, type Seat } from '../core/entities';
import type { InputTrack } from '../core/input-track';
import type { Arrival } from '../core/link-timer';
import { Budget } from './budget';
import type { Bundle, Notice, RelayHeader, RelayPacket, TrueUpdate } from './messages';
import { JOIN_FRAMES, MAX_PACKETS_PER_SEND, MAX_QUEUED_NOTICES, REWIND_CAP_FRAMES } from './tuning';
import { noticeCodec, trueUpdateCodec } from './wire';

/** With a full room of busy players this is what fits beside their states. */
const MAX_CHANGES_PER_SEAT = 16;
const MAX_UNACKNOWLEDGED_PACKETS = 256;
const RTT_SMOOTHING = 0.1;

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
  private readonly inputsSeenThrough = new Map<Seat, number>();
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
    this.inputsSeenThrough.delete(seat);
  }

  acknowledge({ sequence, acks, noticesSeen }: Bundle, frame: number): void {
    if (this.arrivals.length < MAX_ARRIVALS) this.arrivals.push({ sequence, frame });
    // A bundle that was overtaken acknowledges less, and takes nothing back.
    this.noticesSeen += this.notices.splice(0, Math.max(0, noticesSeen - this.noticesSeen)).length;

    for (let packet; (packet = this.unacknowledged.at(0)) && packet.sequence <= acks.highest;) {
      this.unacknowledged.shift();
      if (hasArrived(acks, packet.sequence)) this.noteDelivered(packet);
      else this.noteLost(packet);
      if (packet.sequence !== acks.highest) continue;
      this.rttFrames += (frame - packet.frame - this.rttFrames) * (this.rttFrames > 0 ? RTT_SMOOTHING : 1);
    }
  }

  /** This period's packets: usually one. */
  packets(header: Omit<RelayHeader, 'sequence' | 'arrivals'>): RelayPacket[] {
    const { frame } = header;
    const inputs = this.unseenInputs(header);
    const updates = [...this.changedBodies].flatMap((body) => this.news.trueUpdate(body) ?? []);
    const packets: RelayPacket[] = [];
    let noticesSent = 0;
    do {
      const budget = new Budget(frame);
      // Notices cannot crowd out the rest for long: they leave the queue within a round trip.
      const packet: RelayPacket = {
        ...header,
        sequence: ++this.sequence,
        arrivals: this.arrivals.splice(0),
        inputs: inputs.splice(0, budget.take(inputs, inputsCodec).length),
        firstNotice: this.noticesSeen + noticesSent,
        notices: budget.take(this.notices.slice(noticesSent), noticeCodec),
        updates: updates.splice(0, budget.take(updates, trueUpdateCodec).length),
      };
      noticesSent += packet.notices.length;
      packets.push(packet);
    } while (
      packets.length < MAX_PACKETS_PER_SEND &&
      inputs.length + updates.length + this.notices.length > noticesSent
    );

    this.changedBodies.clear();
    for (const { body } of updates) this.changedBodies.add(body);
    this.unacknowledged.push(...packets);
    const excess = this.unacknowledged.length - MAX_UNACKNOWLEDGED_PACKETS;
    for (const packet of this.unacknowledged.splice(0, Math.max(0, excess))) this.noteLost(packet);
    return packets;
  }

  private unseenInputs({ frame, duties }: Pick<RelayHeader, 'frame' | 'duties'>): SeatInputs[] {
    const unseen: SeatInputs[] = [];
    this.news.inputs.forEach(({ track }, seat) => {
      const seenThrough = this.inputsSeenThrough.get(seat) ?? -1;
      if (hasSeat(duties.seats, seat) || !track.latest || track.latest.frame <= seenThrough) return;
      const after = seenThrough < 0 ? frame - JOIN_FRAMES : Math.max(seenThrough, frame - REWIND_CAP_FRAMES);
      unseen.push({ seat, changes: track.since(after, MAX_CHANGES_PER_SEAT) });
    });
    return unseen;
  }

  private noteDelivered({ inputs }: RelayPacket): void {
    for (const { seat, changes } of inputs) this.inputsSeenThrough.set(seat, changes[changes.length - 1].frame);
  }

  private noteLost({ updates }: RelayPacket): void {
    for (const { body } of updates) {
      const isSentAgain = this.unacknowledged.some((later) => later.updates.some((update) => update.body === body));
      if (!isSentAgain) this.changedBodies.add(body);
    }
  }
}
