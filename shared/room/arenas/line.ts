/**
 * How a packed arena gets from one end of a socket to the other, in either direction. Whoever wants it pulls: they ask
 * for some bytes, and ask for more once those have come. So a transfer can go on from where it broke off, and the
 * receiver can keep it out of the game's way. Packets queue behind whatever was asked for, so it asks for only as much
 * as the link passes in a moment, which it learns from how much longer an answer takes than the quickest did.
 */
import type { ArenaHash } from '../../game/setup';
import { ByteReader, ByteWriter, DecodeError, NO_BYTES } from '../../netcode/core/bytes';

/** How long a packet may have to wait behind an arena. */
export const MAX_QUEUE_MS = 60;
/** One request is answered in this time at most, which makes 2 MB/s. */
export const ANSWER_EVERY_MS = 32;
export const MAX_ASKED_BYTES = 64_000;
const MIN_ASKED_BYTES = 128;
/** With its heading, a piece fits the longest message that a host accepts. */
const PIECE_BYTES = 4000;
/** A client accepts longer ones, and a host's work goes by their number. */
export const HOST_PIECE_BYTES = 16_000;
const HASH_LENGTH = 64;
const HEADING_BYTES = 1 + HASH_LENGTH + 8;

const Kind = { ask: 1, piece: 2, lack: 3 } as const;

/** `size` is how much is asked for, or in a piece the size of the whole. */
interface Frame {
  kind: number;
  hash: ArenaHash;
  from: number;
  size: number;
  bytes: Uint8Array;
}

function encode({ kind, hash, from, size, bytes }: Frame): Uint8Array {
  const out = new ByteWriter(HEADING_BYTES + bytes.length);
  out.u8(kind);
  for (let i = 0; i < HASH_LENGTH; i++) out.u8(hash.charCodeAt(i));
  out.u32(from);
  out.u32(size);
  out.buffer.set(bytes, HEADING_BYTES);
  return out.buffer;
}

function decode(frame: Uint8Array): Frame | undefined {
  try {
    const heading = new ByteReader(frame);
    const kind = heading.u8();
    const hash = String.fromCharCode(...Array.from({ length: HASH_LENGTH }, () => heading.u8()));
    return { kind, hash, from: heading.u32(), size: heading.u32(), bytes: frame.subarray(HEADING_BYTES) };
  } catch (error) {
    if (error instanceof DecodeError) return undefined;
    throw error;
  }
}

/** An arena on its way in. It outlives any one line. */
export class Download {
  /** Undefined until the other end has said how many there are. */
  bytes?: Uint8Array;
  received = 0;
  /** `lacking` if the other end does not have it, or else the sentence that `admit` gave. */
  failure?: string;

  /** `admit` is asked before anything is allocated, and returns the reason if it refuses. */
  constructor(
    readonly hash: ArenaHash,
    private readonly admit: (size: number) => string | undefined,
  ) {}

  get isComplete(): boolean {
    return this.received === this.bytes?.length;
  }

  /** From 0 to 1. */
  get share(): number {
    return this.received / (this.bytes?.length || 1);
  }

  /** Returns false if it cannot go on from here, since it had to begin again or has failed. */
  take({ from, size, bytes }: Frame): boolean {
    if (size !== this.bytes?.length) {
      // Another sender may have packed the same file otherwise.
      this.failure = this.admit(size);
      this.bytes = this.failure ? undefined : new Uint8Array(size);
      this.received = 0;
      if (from > 0) return false;
    }
    if (!this.bytes) return false;
    if (from <= this.received && from + bytes.length > this.received && from + bytes.length <= size) {
      this.bytes.set(bytes, from);
      this.received = from + bytes.length;
    }
    return true;
  }
}

export interface LineEnd {
  send(frame: Uint8Array): void;
  /** It is asked again on each update for as long as it says `later`. */
  find(hash: ArenaHash): Uint8Array | 'later' | undefined;
  pieceBytes?: number;
  /** Whether this much may be sent now. */
  maySend?(bytes: number): boolean;
}

export class ArenaLine {
  /** What this end is pulling. */
  download?: Download;
  private asked?: { download: Download; until: number; atMs: number };
  private askedBytes = MIN_ASKED_BYTES;
  private quickestMs = Infinity;
  /** Only the latest counts, so asking faster gets no more. */
  private request?: Frame;
  private answeredAtMs = -Infinity;

  constructor(private readonly end: LineEnd) {}

  /** Takes any bytes at all. */
  hear(bytes: Uint8Array, nowMs: number): void {
    const frame = decode(bytes);
    if (frame?.kind === Kind.ask) this.request = frame;
    const { download, asked } = this;
    if (!download || asked?.download !== download || frame?.hash !== download.hash) return;
    if (frame.kind === Kind.lack) download.failure = 'lacking';
    if (frame.kind === Kind.ask) return;
    if (frame.kind !== Kind.piece || !download.take(frame)) this.asked = undefined;
    else if (download.received >= asked.until || download.isComplete) {
      this.asked = undefined;
      this.adapt(nowMs - asked.atMs);
    }
  }

  /** Call about every frame. */
  update(nowMs: number): void {
    this.ask(nowMs);
    this.answer(nowMs);
  }

  private adapt(tookMs: number): void {
    // So little cannot be what holds the link up, so a link that has become slower is learnt afresh.
    this.quickestMs = this.askedBytes === MIN_ASKED_BYTES ? tookMs : Math.min(this.quickestMs, tookMs);
    // Half of the way at a time, so that one lucky answer does not overshoot.
    const factor = Math.max(0.5, Math.min(2, Math.sqrt(MAX_QUEUE_MS / (tookMs - this.quickestMs))));
    this.askedBytes = Math.max(MIN_ASKED_BYTES, Math.min(MAX_ASKED_BYTES, Math.round(factor * this.askedBytes)));
  }

  private ask(nowMs: number): void {
    const { download, askedBytes: size } = this;
    if (this.asked?.download !== download) this.asked = undefined;
    if (!download || this.asked || download.isComplete || download.failure) return;
    const { hash, received: from } = download;
    this.asked = { download, until: from + size, atMs: nowMs };
    this.end.send(encode({ kind: Kind.ask, hash, from, size, bytes: NO_BYTES }));
  }

  private answer(nowMs: number): void {
    const { request, end } = this;
    if (!request || nowMs - this.answeredAtMs < ANSWER_EVERY_MS) return;
    const whole = end.find(request.hash);
    if (whole === 'later') return;
    const wanted = whole?.subarray(request.from, request.from + Math.min(request.size, MAX_ASKED_BYTES)) ?? NO_BYTES;
    if (end.maySend?.(wanted.length) === false) return;
    this.request = undefined;
    this.answeredAtMs = nowMs;
    if (!whole) return end.send(encode({ ...request, kind: Kind.lack, bytes: NO_BYTES }));
    const { pieceBytes = PIECE_BYTES } = end;
    // Even an empty piece tells the size.
    for (let at = 0; at === 0 || at < wanted.length; at += pieceBytes) {
      const bytes = wanted.subarray(at, at + pieceBytes);
      end.send(encode({ kind: Kind.piece, hash: request.hash, from: request.from + at, size: whole.length, bytes }));
    }
  }
}
