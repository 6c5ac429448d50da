/**
 * A snapshot is all or nothing, so one that is too long for a packet travels in pieces, and is dropped if one is lost.
 * One of very many pieces would never arrive that way. It is sent a burst at a time, round and round, until it has.
 */
import { ByteWriter, DecodeError } from '../core/bytes';
import { openPacket } from '../core/codecs';
import { MAX_PACKET_BYTES, TRANSPORT_HEADER_BYTES } from '../core/connection';

const HEADER_BYTES = 10;
const PIECE_BYTES = MAX_PACKET_BYTES - HEADER_BYTES;
/** Enough for every entity at its largest, with the events of a few seconds. */
const MAX_PIECES = 2400;
/** These fit a connection's inbox together. */
const MAX_BURST = 48;
/** Messages being put together at once. More than one, since packets overtake each other. */
const MAX_OPEN = 8;

const out = new ByteWriter(MAX_PACKET_BYTES);

export function split(type: number, sequence: number, message: Uint8Array): Uint8Array[] {
  const count = Math.ceil(message.length / PIECE_BYTES);
  return Array.from({ length: count }, (_, index) => {
    const piece = message.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES);
    out.u8(type);
    out.varint(sequence);
    out.varint(index);
    out.varint(count);
    out.buffer.set(piece, out.offset);
    out.offset += piece.length;
    return out.take();
  });
}

export class PieceSender {
  private sequence = 0;
  private pieces: Uint8Array[] = [];
  private sent = 0;

  begin(type: number, sequence: number, message: Uint8Array): void {
    [this.sequence, this.pieces, this.sent] = [sequence, split(type, sequence, message), 0];
  }

  /** Whether the message must go on being sent, to a client whose newest whole one is this. */
  isAwaited(acknowledged: number): boolean {
    return this.pieces.length > MAX_BURST && acknowledged < this.sequence;
  }

  next(): Uint8Array[] {
    const { pieces } = this;
    return Array.from({ length: Math.min(MAX_BURST, pieces.length) }, () => pieces[this.sent++ % pieces.length]);
  }
}

export class Reassembly {
  /** What has got through, whole or not, by which the server paces itself. Headers count. */
  heardSequence = 0;
  heardBytes = 0;
  private readonly open = new Map<number, (Uint8Array | undefined)[]>();

  constructor(private readonly type: number) {}

  /** Returns the whole message when this piece completes it. */
  add(packet: Uint8Array): { sequence: number; message: Uint8Array } | undefined {
    const from = openPacket(packet, this.type);
    const [sequence, index, count] = [from.varint(), from.varint(), from.varint(MAX_PIECES)];
    const pieces = this.open.get(sequence) ?? new Array<Uint8Array | undefined>(count).fill(undefined);
    if (index >= count || pieces.length !== count) throw new DecodeError('a piece does not fit its message');
    this.heardSequence = Math.max(this.heardSequence, sequence);
    this.heardBytes += packet.length + TRANSPORT_HEADER_BYTES;
    pieces[index] = packet.subarray(from.offset);
    this.open.set(sequence, pieces);
    for (const oldest of this.open.keys()) if (this.open.size > MAX_OPEN) this.open.delete(oldest);
    if (!pieces.every((piece) => piece !== undefined)) return undefined;

    this.open.delete(sequence);
    const message = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
    pieces.reduce((offset, piece) => (message.set(piece, offset), offset + piece.length), 0);
    return { sequence, message };
  }
}
