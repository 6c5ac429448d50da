/** Each event that a client is told is final must be one that the server accepted, and it is told of it once. */
import type { TimedEvent } from '../core/game';
import type { Findings, Observed } from './scene';

export const keyOf = ({ kind, subject, object, frame }: TimedEvent): string =>
  `${kind} ${subject} ${object} at ${frame}`;

export class Confirmations {
  /** Counts, since a game may make two equal events on one frame. */
  private readonly accepted = new Map<string, number>();
  private readonly heard = new WeakMap<Observed, Map<string, number>>();

  constructor(private readonly violations: Findings) {}

  onAccepted(event: TimedEvent): void {
    countUp(this.accepted, keyOf(event));
  }

  onConfirmed(player: Observed, event: TimedEvent): void {
    const key = keyOf(event);
    const heard = this.heard.get(player) ?? new Map<string, number>();
    this.heard.set(player, heard);
    const [times, accepted] = [countUp(heard, key), this.accepted.get(key) ?? 0];
    if (accepted === 0) this.violations.add('awardsTakenBack', `player ${player.seat} alone has event ${key}`);
    if (times > Math.max(1, accepted))
      this.violations.add('doubleAwards', `player ${player.seat} heard twice of event ${key}`);
  }
}

function countUp(counts: Map<string, number>, key: string): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}
