/**
 * How far a marble has got in a race. It is part of the marble's own bytes, so a body reads no record to know its next
 * gate, and a time is fixed on the frame of the crossing, whenever the claim for it comes to be accepted.
 */
import type { ByteReader, ByteWriter } from '../../netcode/core/bytes';
import { MAX_SEATS } from '../../netcode/core/entities';
import { MAX_GATES } from '../arenas/course';
import { MAX_COUNT } from './record';

export const Trouble = { none: 0, wrongWay: 1, missedGate: 2 } as const;

/** `progress` at the finish. */
export const FULL_PROGRESS = 0xffff;

const TROUBLE_BITS = 3;
const FINISHED = 4;
const PHANTOM = 8;
const BACK_IS_DOWN = 16;

export class Run {
  /** For each gate passed, the frames that it took to get there. */
  readonly splits: number[] = [];
  hasFinished = false;
  /** Which start it was put on. */
  gridSlot = 0;
  /** A warm-up goes round and round. This wraps at 256. */
  lap = 0;
  /** In a warm-up, the frames from the round's start to when this lap set off. Zero until then. */
  setOff = 0;

  /** From 0 to FULL_PROGRESS. */
  progress = 0;
  trouble: number = Trouble.none;
  /** For how many looks in a row it has been in that trouble, and on another part of the course. */
  troubleLooks = 0;
  astrayLooks = 0;

  /** It passes through other bodies, for at least `phantomFrames` more. */
  isPhantom = false;
  phantomFrames = 0;
  isBackDown = false;

  get isBlank(): boolean {
    const { splits, flags, gridSlot, lap, setOff, progress, troubleLooks, astrayLooks, phantomFrames } = this;
    return (
      splits.length + flags + gridSlot + lap + setOff + progress + troubleLooks + astrayLooks + phantomFrames === 0
    );
  }

  private get flags(): number {
    const { trouble, hasFinished, isPhantom, isBackDown } = this;
    return trouble | (hasFinished ? FINISHED : 0) | (isPhantom ? PHANTOM : 0) | (isBackDown ? BACK_IS_DOWN : 0);
  }

  clear(): void {
    this.beginLap(0);
    this.gridSlot = this.phantomFrames = 0;
    this.isPhantom = this.isBackDown = false;
  }

  beginLap(lap: number): void {
    if (this.splits.length > 0) this.splits.length = 0;
    this.hasFinished = false;
    this.lap = lap & 0xff;
    this.setOff = this.progress = 0;
    this.forgetTrouble();
  }

  forgetTrouble(): void {
    this.trouble = Trouble.none;
    this.troubleLooks = this.astrayLooks = 0;
  }

  save(out: ByteWriter): void {
    out.u8(this.flags);
    out.u8(this.gridSlot);
    out.u8(this.lap);
    out.u16(this.progress);
    out.u8(this.troubleLooks);
    out.u8(this.astrayLooks);
    out.u8(this.phantomFrames);
    out.varint(this.setOff);
    writeSplits(this.splits, out);
  }

  restore(from: ByteReader): void {
    const flags = from.u8();
    this.trouble = flags & TROUBLE_BITS;
    this.hasFinished = (flags & FINISHED) !== 0;
    this.isPhantom = (flags & PHANTOM) !== 0;
    this.isBackDown = (flags & BACK_IS_DOWN) !== 0;
    this.gridSlot = from.u8();
    this.lap = from.u8();
    this.progress = from.u16();
    this.troubleLooks = from.u8();
    this.astrayLooks = from.u8();
    this.phantomFrames = from.u8();
    this.setOff = from.varint();
    readSplits(from, this.splits);
  }

  isSound(): boolean {
    const { trouble, gridSlot, hasFinished, splits } = this;
    return trouble <= Trouble.missedGate && gridSlot < MAX_SEATS && (!hasFinished || splits.length > 0);
  }
}

/** Each goes as the frames since the one before, which mostly fit two bytes. */
export function writeSplits(splits: readonly number[], out: ByteWriter): void {
  out.u8(splits.length);
  for (let i = 0; i < splits.length; i++) out.varint(splits[i] - (i > 0 ? splits[i - 1] : 0));
}

export function readSplits(from: ByteReader, into: number[]): void {
  const count = from.varint(MAX_GATES);
  for (let i = 0, split = 0; i < count; i++) into[i] = split += from.varint(MAX_COUNT - split);
  if (into.length > count) into.length = count;
}

/** The split that follows `splits`, kept to what can be saved: no earlier than the last, and not absurdly late. */
export const nextSplit = (splits: readonly number[], frames: number): number =>
  Math.min(MAX_COUNT, Math.max(frames, splits.at(-1) ?? 0));
