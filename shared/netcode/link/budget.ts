/**
 * The room left in one packet, and on the link. When the link is short of it, what matters less is left out first:
 * each kind of cargo may overdraw the throttle's credit by its own amount.
 */
import { MAX_LIST_LENGTH, type Codec } from '../core/codecs';
import { MAX_PACKET_BYTES } from '../core/connection';
import { HEADER_BYTES, sizeOf } from './packing';

/** States fill this much of one packet, so that a crowd's are spread out and no input queues behind them. */
const STATE_BYTES_PER_PACKET = 320;
/** However thin the link, a state gets through this often. */
const OWED_STATE_FRAMES = 24;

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
  /** The share of the cargo that is being added, and how much of that is gone. */
  private share = { bytes: Infinity, spent: 0 };

  constructor(
    readonly frame: number,
    private credit: number,
  ) {}

  /** Things go in whole or not at all. */
  trySpend(bytes: number, overdraft: number): boolean {
    if (bytes > this.bytesLeft || this.credit < -overdraft) return false;
    if (this.share.spent > 0 && this.share.spent + bytes > this.share.bytes) return false;
    this.share.spent += bytes;
    this.bytesLeft -= bytes;
    this.credit -= bytes;
    return true;
  }

  /** Lets `fill` spend no more than this, unless one thing alone is larger. */
  within(bytes: number, fill: () => void): void {
    this.share = { bytes, spent: 0 };
    fill();
    this.share = { bytes: Infinity, spent: 0 };
  }

  /** Returns the first of these states that fit. It reads no further than the first that does not. */
  takeStates<T>(states: Iterable<T>, codec: Codec<T>, lastTakenFrame: number): T[] {
    const isOwed = this.frame - lastTakenFrame >= OWED_STATE_FRAMES;
    const taken: T[] = [];
    this.within(STATE_BYTES_PER_PACKET, () => {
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
