/**
 * The true states that the relay has sent, each pinned to its frame. They stay until that frame has settled, so that
 * every resimulation meets them again.
 *
 * A pin is not always believed. Its author had to guess the other players' latest input. If this client, which by
 * now knows that input, sees one of those players affect the body within the guessed stretch, then its own
 * simulation is the better informed, and the author is about to find the same. Pinning the stale state would undo
 * the hit for a moment, or make it happen twice.
 */
import { sameBytes } from '../core/bytes';
import type { EntityId } from '../core/entities';
import type { AffectionGraph } from './graph';
import type { TrueUpdate } from './messages';
import { MAX_DISPUTE_FRAMES } from './tuning';

export type Verdict = 'agreed' | 'applied' | 'disputed';

export interface Pin {
  update: TrueUpdate;
  /** The update's frame, unless that lay beyond the rewind cap. */
  frame: number;
  verdict?: Verdict;
}

const NONE: readonly Pin[] = [];

export class Pins {
  private readonly byFrame = new Map<number, Pin[]>();
  private readonly byBody = new Map<EntityId, Pin[]>();

  constructor(private readonly graph: AffectionGraph) {}

  at(frame: number): readonly Pin[] {
    return this.byFrame.get(frame) ?? NONE;
  }

  /**
   * Adds a pin. The relay's newest word replaces whatever it said of that body for the same and later frames.
   * Returns the first frame on which a replaced pin had changed the simulation, or Infinity.
   */
  add(pin: Pin): number {
    const pins = this.byBody.get(pin.update.body) ?? [];
    let changedFrom = Infinity;
    for (let last = pins.at(-1); last && last.frame >= pin.frame; last = pins.at(-1)) {
      const replaced = pins.pop();
      this.byFrame.set(
        last.frame,
        this.at(last.frame).filter((other) => other !== replaced),
      );
      if (last.verdict === 'applied') changedFrom = last.frame;
    }
    pins.push(pin);
    this.byBody.set(pin.update.body, pins);
    this.byFrame.set(pin.frame, [...this.at(pin.frame), pin]);
    return changedFrom;
  }

  /** Decides between a pin and the state that this client simulated for its frame. */
  judge(pin: Pin, simulated: Uint8Array): Verdict {
    const { body, state, authorSeats, basis } = pin.update;
    if (sameBytes(state, simulated)) return 'agreed';
    const knowsBetter = this.graph.guessedBy(authorSeats, basis, pin.frame).has(body);
    return knowsBetter && pin.frame - this.disputedSince(pin) < MAX_DISPUTE_FRAMES ? 'disputed' : 'applied';
  }

  /** No frame up to this one will be simulated again. */
  settle(frame: number): void {
    for (const pinned of this.byFrame.keys()) if (pinned <= frame) this.byFrame.delete(pinned);
    for (const pins of this.byBody.values()) {
      while (pins.length > 1 && pins[1].frame < frame - MAX_DISPUTE_FRAMES) pins.shift();
    }
  }

  /** The frame at which the unbroken run of disputed pins before this one began. */
  private disputedSince(pin: Pin): number {
    const pins = this.byBody.get(pin.update.body) ?? NONE;
    let first = pins.indexOf(pin);
    while (first > 0 && pins[first - 1].verdict === 'disputed') first--;
    return pins[first].frame;
  }
}
