/**
 * Items that arrive exactly once and in order, over packets that do neither. To wait until a packet is found lost
 * would take a round trip, so each item travels in several packets in a row, for as long as there is room.
 */
import { MAX_LIST_LENGTH, type Codec } from '../core/codecs';
import type { Budget } from './budget';
import { RUN_HEADER_BYTES, sizeOf, type Numbered } from './packing';

/** Progress that waits for its items is kept for about eight seconds' packets. */
const MAX_WAITING_MARKS = 512;

export interface Parcel<T> extends Numbered<T> {
  /** How many packets with it are on their way. */
  copies: number;
  hasArrived: boolean;
}

export class StreamOut<T> {
  /** How many items have ever been pushed. */
  count = 0;
  /** From the first that has not arrived. */
  private readonly parcels: Parcel<T>[] = [];
  /** Those chosen for the packet that is being filled. */
  private readonly chosen = new Set<Parcel<T>>();

  constructor(
    private readonly codec: Codec<T>,
    private readonly window: number,
  ) {}

  get backlog(): number {
    return this.parcels.length;
  }

  push(item: T): void {
    this.parcels.push({ number: this.count++, item, copies: 0, hasArrived: false });
  }

  /** Chooses the items of which fewer than `copies` are on their way, oldest first. Returns whether all of them fit. */
  choose(copies: number, budget: Budget, overdraft: number): boolean {
    const { parcels, chosen } = this;
    for (let i = 0, end = Math.min(parcels.length, this.window); i < end; i++) {
      const parcel = parcels[i];
      if (parcel.hasArrived || parcel.copies >= copies || chosen.has(parcel)) continue;
      const bytes = sizeOf(parcel.item, this.codec, budget.frame) + (chosen.has(parcels[i - 1]) ? 0 : RUN_HEADER_BYTES);
      if (chosen.size === MAX_LIST_LENGTH || !budget.trySpend(bytes, overdraft)) return false;
      chosen.add(parcel);
    }
    return true;
  }

  /** What was chosen, which now counts as on its way. */
  dispatch(): Parcel<T>[] {
    const parcels = [...this.chosen].sort((a, b) => a.number - b.number);
    for (const parcel of parcels) parcel.copies++;
    this.chosen.clear();
    return parcels;
  }

  noteFate(sent: readonly Parcel<T>[], hasArrived: boolean): void {
    for (const parcel of sent) {
      parcel.copies--;
      parcel.hasArrived ||= hasArrived;
    }
    const first = this.parcels.findIndex((parcel) => !parcel.hasArrived);
    this.parcels.splice(0, first < 0 ? this.parcels.length : first);
  }
}

/** A `Mark` is something that the sender says is true once the first `count` items have been read. */
export class StreamIn<T, Mark extends { count: number } = never> {
  private count = 0;
  private readonly early = new Map<number, T>();
  private marks: Mark[] = [];

  constructor(private readonly window: number) {}

  /** Returns the items that are now next in line. */
  receive(items: readonly Numbered<T>[]): T[] {
    for (const { number, item } of items) {
      if (number >= this.count && number < this.count + this.window) this.early.set(number, item);
    }
    const ready: T[] = [];
    for (let item; (item = this.early.get(this.count));) {
      this.early.delete(this.count++);
      ready.push(item);
    }
    return ready;
  }

  /** Takes the mark of the newest packet, if this is that. Returns the newest mark that has just come true. */
  reach(mark: Mark | undefined): Mark | undefined {
    if (mark && this.marks.length === MAX_WAITING_MARKS) this.marks.pop();
    if (mark) this.marks.push(mark);
    const reached = this.marks.findLastIndex(({ count }) => count <= this.count);
    return this.marks.splice(0, reached + 1).at(-1);
  }
}
