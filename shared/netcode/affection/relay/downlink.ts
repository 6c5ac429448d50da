/**
 * What the relay still has to tell one client. Notices are a stream. Of a body only the newest state matters, so it is
 * sent once, when there is room, and again only if that packet is found lost.
 */
import type { Acks } from '../../core/acks';
import { MAX_ARRIVALS } from '../../core/codecs';
import type { Connection } from '../../core/connection';
import type { EntityId } from '../../core/entities';
import { FRAME_MS } from '../../core/game';
import type { Arrival } from '../../core/link-timer';
import { Budget, OVERDRAFT } from '../../link/budget';
import { Flow } from '../../link/flow';
import { StreamOut, type Parcel } from '../../link/stream';
import type { Throttle } from '../../core/throttle';
import { inItems } from '../long-items';
import type { Bundle, Duties, Horizon, Notice, RelayPacket, TrueUpdate } from '../messages';
import { DOWN_WINDOW, MAX_PACKETS_PER_SEND, MAX_QUEUED_NOTICES } from '../tuning';
import { encodeRelayPacket, noticeCodec, trueUpdateCodec } from '../wire';

/** More than play leaves waiting, so it is a large world on its way to a joiner. */
const BULK_NOTICES = 256;

type Cargo = Pick<RelayPacket, 'updates'> & { notices: Parcel<Notice>[] };

export interface Recipient {
  sync: number;
  connection: Connection;
  throttle: Throttle;
  /** The bundles that have come from them. */
  acks: Acks;
  trueUpdate(body: EntityId): TrueUpdate | undefined;
}

export class Downlink {
  private readonly notices = new StreamOut(noticeCodec, DOWN_WINDOW);
  private readonly flow: Flow<Cargo>;
  /** In the order in which they changed, so that none starves. */
  private readonly changedBodies = new Set<EntityId>();
  private readonly lastSent = new Map<EntityId, TrueUpdate>();
  private arrivals: Arrival[] = [];
  private lastArrival?: Arrival;
  private duties?: Duties;
  private isUrgent = false;
  private updatedFrame = 0;

  constructor(private readonly recipient: Recipient) {
    this.flow = new Flow(recipient.throttle, (cargo, hasArrived) => this.noteFate(cargo, hasArrived));
  }

  get rttFrames(): number {
    return this.flow.rttMs / FRAME_MS;
  }

  get isOverrun(): boolean {
    return this.notices.backlog > MAX_QUEUED_NOTICES;
  }

  notify(notice: Notice, isUrgent = false): void {
    const items = !('commit' in notice)
      ? [notice]
      : inItems(notice.commit.writes, (writes, goesOn) => ({
          ...notice,
          commit: { ...notice.commit, writes },
          goesOn,
        }));
    for (const item of items) this.notices.push(item);
    this.isUrgent ||= isUrgent;
  }

  setDuties(duties: Duties): void {
    const old = this.duties;
    const isSame = old && (Object.keys(duties) as (keyof Duties)[]).every((name) => old[name] === duties[name]);
    if (!isSame) this.notify({ type: 'duties', duties: (this.duties = duties) });
  }

  noteChanged(body: EntityId): void {
    this.changedBodies.add(body);
  }

  acknowledge({ sequence, acks }: Bundle, frame: number): void {
    this.lastArrival = { sequence, frame };
    if (this.arrivals.length < MAX_ARRIVALS) this.arrivals.push(this.lastArrival);
    this.flow.acknowledge(acks, frame * FRAME_MS);
  }

  /** Sends what is due on this frame: usually nothing, or one packet. */
  send(frame: number, { closed, decided }: Omit<Horizon, 'count'>): void {
    const { flow, notices } = this;
    const { sync, acks, connection } = this.recipient;
    flow.throttle.advance(frame * FRAME_MS);
    if (!flow.takeTurn(frame, this.isUrgent)) return;
    this.isUrgent = false;

    for (let count = 0, isDone = false; count < MAX_PACKETS_PER_SEND && !isDone; count++) {
      const budget = new Budget(frame, flow.throttle.credit);
      const hasAllNews = notices.choose(1, budget, OVERDRAFT.news);
      notices.choose(2, budget, OVERDRAFT.haste);
      notices.choose(flow.copies, budget, OVERDRAFT.spare);
      const packet = {
        sync,
        sequence: flow.sequence,
        acks,
        frame,
        horizon: { count: notices.count, closed, decided },
        // A client that hears no answer starts afresh, so on a link that loses most of them the last one is repeated.
        arrivals: this.arrivals.length === 0 && this.lastArrival ? [this.lastArrival] : this.arrivals.splice(0),
        notices: notices.dispatch(),
        updates: this.takeUpdates(budget),
      };
      const bytes = encodeRelayPacket(packet);
      connection.send(bytes);
      flow.noteSent(packet, bytes.length, frame * FRAME_MS);
      if (notices.backlog > BULK_NOTICES && !hasAllNews) flow.throttle.hurry();
      isDone = hasAllNews || flow.throttle.credit < 0;
    }
  }

  private takeUpdates(budget: Budget): TrueUpdate[] {
    if (this.changedBodies.size === 0) return [];
    const updates = budget.takeStates(this.changedUpdates(), trueUpdateCodec, this.updatedFrame);
    for (const update of updates) {
      this.updatedFrame = budget.frame;
      this.changedBodies.delete(update.body);
      this.lastSent.set(update.body, update);
    }
    return updates;
  }

  private *changedUpdates(): Generator<TrueUpdate> {
    for (const body of this.changedBodies) {
      const update = this.recipient.trueUpdate(body);
      if (update) yield update;
      else this.changedBodies.delete(body);
    }
  }

  private noteFate({ notices, updates }: Cargo, hasArrived: boolean): void {
    this.notices.noteFate(notices, hasArrived);
    if (hasArrived) return;
    for (const update of updates) if (this.lastSent.get(update.body) === update) this.changedBodies.add(update.body);
  }
}
