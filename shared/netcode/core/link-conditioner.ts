/** A bad network in memory: delay, jitter, loss, queues and stalls, all from a seed and on a clock passed in. */
import { TRANSPORT_HEADER_BYTES, type Connection } from './connection';
import type { Random } from './random';

export interface LinkConditions {
  rttMs: number;
  /** Each packet's delay varies evenly over a span this wide, in each direction. That reorders packets. */
  jitterMs: number;
  /** The share of packets lost in each direction. */
  loss: number;
  /** How many packets are lost in a row, on average. Unset, each loss is independent. */
  burstLength?: number;
  /** The share of packets that arrive twice. */
  duplicates?: number;
  /** As over TCP: packets keep their order, and this share comes late by `delayMs` and holds up all behind it. */
  resends?: { share: number; delayMs: number };
  /** Each direction carries this much, headers included. A packet that would wait longer than `queueMs` is lost. */
  bottleneck?: { bytesPerSecond: number; queueMs: number };
  /** Once in every `periodMs`, beginning at `firstMs`, nothing arrives for `lengthMs`. Then it all does. */
  stalls?: { periodMs: number; lengthMs: number; firstMs: number };
}

export const LINK_NAMES = ['lan', 'wifi', 'internet', 'harsh', 'tcp', 'thin', 'stalls'] as const;
export type LinkName = (typeof LINK_NAMES)[number];

const HARSH_RTTS_MS = [10, 60, 150, 250];
const STALL_PERIOD_MS = 8000;
/** Multiples of the golden ratio keep any number of players' moments well apart. */
const GOLDEN = 0.618034;

export function namedLink(name: LinkName, player: number): LinkConditions {
  switch (name) {
    case 'lan':
      return { rttMs: 2, jitterMs: 0, loss: 0 };
    case 'wifi':
      return { rttMs: 30, jitterMs: 10, loss: 0.01 };
    case 'internet':
      return { rttMs: 100, jitterMs: 20, loss: 0.02 };
    case 'harsh':
      return { rttMs: HARSH_RTTS_MS[player % 4], jitterMs: 30, loss: 0.1, burstLength: 3, duplicates: 0.02 };
    case 'tcp':
      return { rttMs: 100, jitterMs: 20, loss: 0, resends: { share: 0.02, delayMs: 200 } };
    case 'thin':
      return { ...namedLink('internet', player), bottleneck: { bytesPerSecond: 8000, queueMs: 1000 } };
    case 'stalls': {
      const firstMs = Math.round((((player + 1) * GOLDEN) % 1) * STALL_PERIOD_MS);
      return { ...namedLink('wifi', player), stalls: { periodMs: STALL_PERIOD_MS, lengthMs: 600, firstMs } };
    }
  }
}

/** One direction of a link. */
export class Lane {
  /** While true, everything sent is lost. */
  cut = false;
  /** All that was sent, lost or not. */
  bytes = 0;
  private readonly inFlight: { arrivalMs: number; packet: Uint8Array }[] = [];
  private lostLast = false;
  /** When the bottleneck will have passed all that waits in front of it. */
  private freeMs = 0;

  constructor(
    public conditions: LinkConditions,
    private readonly random: Random,
    private readonly nowMs: () => number,
  ) {}

  /** Whether it is cut, or lost the last packet by chance. */
  get isLosing(): boolean {
    return this.cut || this.lostLast;
  }

  send(packet: Uint8Array): void {
    this.bytes += packet.length;
    const leavesMs = this.cut ? undefined : this.queue(packet);
    if (leavesMs === undefined || this.loses()) return;
    this.deliver(packet, leavesMs);
    if (this.random() < (this.conditions.duplicates ?? 0)) this.deliver(packet, leavesMs);
  }

  receive(): Uint8Array | undefined {
    const next = this.inFlight.at(0);
    return next && next.arrivalMs <= this.nowMs() ? this.inFlight.shift()?.packet : undefined;
  }

  /** When the packet is through the bottleneck, or undefined if the queue is full. */
  private queue(packet: Uint8Array): number | undefined {
    const { bottleneck } = this.conditions;
    const nowMs = this.nowMs();
    if (!bottleneck) return nowMs;
    if (this.freeMs - nowMs > bottleneck.queueMs) return undefined;
    const passingMs = (1000 * (packet.length + TRANSPORT_HEADER_BYTES)) / bottleneck.bytesPerSecond;
    return (this.freeMs = Math.max(this.freeMs, nowMs) + passingMs);
  }

  /** Gilbert's two-state model: bursts begin just often enough to give the stated loss overall. */
  private loses(): boolean {
    const { loss, burstLength } = this.conditions;
    if (!burstLength || loss >= 1) return (this.lostLast = this.random() < loss);
    const chance = this.lostLast ? 1 - 1 / burstLength : loss / (1 - loss) / burstLength;
    return (this.lostLast = this.random() < chance);
  }

  private deliver(packet: Uint8Array, leavesMs: number): void {
    const { rttMs, jitterMs, resends, stalls } = this.conditions;
    let arrivalMs = leavesMs + Math.max(0, (rttMs - jitterMs) / 2) + this.random() * jitterMs;
    if (resends) {
      if (this.random() < resends.share) arrivalMs += resends.delayMs;
      arrivalMs = Math.max(arrivalMs, this.inFlight.at(-1)?.arrivalMs ?? 0);
    }
    if (stalls && arrivalMs >= stalls.firstMs) {
      const beganMs = stalls.firstMs + Math.floor((arrivalMs - stalls.firstMs) / stalls.periodMs) * stalls.periodMs;
      arrivalMs = Math.max(arrivalMs, beganMs + stalls.lengthMs);
    }
    const before = this.inFlight.findLastIndex((other) => other.arrivalMs <= arrivalMs);
    this.inFlight.splice(before + 1, 0, { arrivalMs, packet });
  }
}

export class ConditionedLink {
  readonly up: Lane;
  readonly down: Lane;
  readonly client: Connection = { send: (packet) => this.up.send(packet), receive: () => this.down.receive() };
  readonly server: Connection = { send: (packet) => this.down.send(packet), receive: () => this.up.receive() };

  constructor(conditions: LinkConditions, random: Random, nowMs: () => number) {
    this.up = new Lane(conditions, random, nowMs);
    this.down = new Lane(conditions, random, nowMs);
  }
}
