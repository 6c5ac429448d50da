/**
 * The room left in one packet, and on the link. When the link is short of it, what matters less is left out first:
 * each kind of cargo may overdraw the throttle's credit by its own amount.
 */
import { MAX_LIST_LENGTH, type Codec } from '../../core/codecs';
import { MAX_PACKET_BYTES } from '../../core/connection';
import { MAX_STATE_BYTES_PER_PACKET, REPORT_PERIOD_FRAMES } from '../tuning';
import { HEADER_BYTES, sizeOf } from '../wire';

/** In bytes. */
export const OVERDRAFT = {
  /** An input or a claim that is not on its way at all. */
  news: 1200,
  /** A packet at the usual rate. Below this, every second one is left out. */
  packet: 600,
  /** A second copy of news, or a packet that only brings it sooner. */
  haste: 300,
  checkpoint: 100,
  /** Further copies, and states. */
  spare: 0,
};

export class Budget {
  private bytesLeft = MAX_PACKET_BYTES - HEADER_BYTES;

  constructor(
    readonly frame: number,
    private credit: number,
  ) {}

  /** Things go in whole or not at all. */
  trySpend(bytes: number, overdraft: number): boolean {
    if (bytes > this.bytesLeft || this.credit < -overdraft) return false;
    this.bytesLeft -= bytes;
    this.credit -= bytes;
    return true;
  }

  /** Lets `fill` spend no more than this. */
  within(bytes: number, fill: () => void): void {
    const withheld = Math.max(0, this.bytesLeft - bytes);
    this.bytesLeft -= withheld;
    fill();
    this.bytesLeft += withheld;
  }

  /** Returns the first of these states that fit. It reads no further than the first that does not. */
  takeStates<T>(states: Iterable<T>, codec: Codec<T>, lastTakenFrame: number): T[] {
    // However thin the link, a few states a second get through.
    const isOwed = this.frame - lastTakenFrame >= REPORT_PERIOD_FRAMES;
    const taken: T[] = [];
    this.within(MAX_STATE_BYTES_PER_PACKET, () => {
      for (const state of states) {
        const overdraft = isOwed && taken.length === 0 ? OVERDRAFT.news : OVERDRAFT.spare;
        if (!this.trySpend(sizeOf(state, codec, this.frame), overdraft)) return;
        taken.push(state);
      }
    });
    return taken;
  }

  /** Returns the first of `values` that fit the packet, whatever the credit. */
  take<T>(values: readonly T[], codec: Codec<T>): T[] {
    const misfit = values.findIndex(
      (value, i) => i === MAX_LIST_LENGTH || !this.trySpend(sizeOf(value, codec, this.frame), Infinity),
    );
    return values.slice(0, misfit < 0 ? undefined : misfit);
  }
}
