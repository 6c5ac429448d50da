/** A bad network in memory: delay, jitter, loss, bursts and duplicates, all from a seed and on a clock passed in. */
import type { Connection } from './connection';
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
}

export const LINK_NAMES = ['lan', 'wifi', 'internet', 'harsh'] as const;
export type LinkName = (typeof LINK_NAMES)[number];

const HARSH_RTTS_MS = [10, 60, 150, 250];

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

  constructor(
    public conditions: LinkConditions,
    private readonly random: Random,
    private readonly nowMs: () => number,
  ) {}

  send(packet: Uint8Array): void {
    this.bytes += packet.length;
    if (this.cut || this.loses()) return;
    this.deliver(packet);
    if (this.random() < (this.conditions.duplicates ?? 0)) this.deliver(packet);
  }

  receive(): Uint8Array | undefined {
    const next = this.inFlight.at(0);
    return next && next.arrivalMs <= this.nowMs() ? this.inFlight.shift()?.packet : undefined;
  }

  /** Gilbert's two-state model: bursts begin just often enough to give the stated loss overall. */
  private loses(): boolean {
    const { loss, burstLength } = this.conditions;
    if (!burstLength || loss >= 1) return this.random() < loss;
    const chance = this.lostLast ? 1 - 1 / burstLength : loss / (1 - loss) / burstLength;
    return (this.lostLast = this.random() < chance);
  }

  private deliver(packet: Uint8Array): void {
    const { rttMs, jitterMs } = this.conditions;
    const arrivalMs = this.nowMs() + Math.max(0, (rttMs - jitterMs) / 2) + this.random() * jitterMs;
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
