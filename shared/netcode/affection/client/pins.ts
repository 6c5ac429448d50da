/**
 * The true states that the relay has sent, each pinned to its frame. They stay until that frame has settled, so that
 * every resimulation meets them again.
 *
 * Their authors had every input for that frame. So where the physics is exact a pin says what this client simulated
 * anyway, and where it is not, pins keep the small differences from growing.
 */
import type { EntityId } from '../../core/entities';

export interface Pin {
  body: EntityId;
  frame: number;
  state: Uint8Array;
  /** Whether it changed anything when its frame was last simulated. */
  hasCorrected?: boolean;
}

const NONE: readonly Pin[] = [];

export class Pins {
  private readonly byFrame = new Map<number, Pin[]>();
  private readonly byBody = new Map<EntityId, Pin[]>();

  at(frame: number): readonly Pin[] {
    return this.byFrame.get(frame) ?? NONE;
  }

  /**
   * Adds a pin. The relay's newest word replaces whatever it said of that body for the same and later frames.
   * Returns the first frame on which a replaced pin had changed the simulation, or Infinity.
   */
  add(pin: Pin): number {
    const pins = this.byBody.get(pin.body) ?? [];
    let changedFrom = Infinity;
    for (let last = pins.at(-1); last && last.frame >= pin.frame; last = pins.at(-1)) {
      const replaced = pins.pop();
      this.byFrame.set(
        last.frame,
        this.at(last.frame).filter((other) => other !== replaced),
      );
      if (last.hasCorrected) changedFrom = last.frame;
    }
    pins.push(pin);
    this.byBody.set(pin.body, pins);
    this.byFrame.set(pin.frame, [...this.at(pin.frame), pin]);
    return changedFrom;
  }

  /** No frame up to this one will be simulated again. */
  settle(frame: number): void {
    for (const [pinned, pins] of this.byFrame) {
      if (pinned > frame) continue;
      this.byFrame.delete(pinned);
      for (const { body } of pins) this.byBody.get(body)?.shift();
    }
  }
}
