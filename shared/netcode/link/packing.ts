/** What every packet of a flow has: a header that numbers and acknowledges it, and runs of a stream's items. */
import type { Acks } from '../core/acks';
import { ByteWriter, DecodeError, type ByteReader } from '../core/bytes';
import { MAX_LIST_LENGTH, type Codec } from '../core/codecs';
import { MAX_PACKET_BYTES } from '../core/connection';

/** No header, with the counts of its lists, is longer than this. */
export const HEADER_BYTES = 96;
/** Nor is what a run of a stream's items needs besides them. */
export const RUN_HEADER_BYTES = 6;

/** An item of a stream, with its place in it. */
export interface Numbered<T> {
  number: number;
  item: T;
}

export interface Header {
  /** Tells this flow's packets from those of an earlier one. */
  sync: number;
  sequence: number;
  acks: Acks;
}

/** Nothing here is re-entrant, so one buffer serves every packet. */
const out = new ByteWriter(MAX_PACKET_BYTES);

export function sizeOf<T>(value: T, codec: Codec<T>, now: number): number {
  out.offset = 0;
  codec.write(value, out, now);
  return out.offset;
}

/** Returns the writer for the rest of the packet. The bits of `acks` travel inverted, so that no loss is one byte. */
export function beginPacket(type: number, { sync, sequence, acks }: Header): ByteWriter {
  out.offset = 0;
  out.u8(type);
  out.varint(sync);
  out.varint(sequence);
  out.varint(acks.highest);
  out.varint(~acks.earlier >>> 0);
  return out;
}

export function readHeader(from: ByteReader): Header {
  const [sync, sequence] = [from.varint(), from.varint()];
  return { sync, sequence, acks: { highest: from.varint(), earlier: ~from.varint() >>> 0 } };
}

/** A stream's items travel as runs of neighbours: the length of each, the number of its first, and at the end a zero. */
export function writeRuns<T>(items: readonly Numbered<T>[], codec: Codec<T>, out: ByteWriter, now: number): void {
  let lengthAt = 0;
  items.forEach(({ number, item }, i) => {
    if (i === 0 || number !== items[i - 1].number + 1) {
      lengthAt = out.offset;
      out.u8(0);
      out.varint(number);
    }
    out.buffer[lengthAt]++;
    codec.write(item, out, now);
  });
  out.u8(0);
}

export function readRuns<T>(from: ByteReader, codec: Codec<T>, now: number): Numbered<T>[] {
  const items: Numbered<T>[] = [];
  for (let length; (length = from.u8()) > 0;) {
    if (items.length + length > MAX_LIST_LENGTH) throw new DecodeError("a packet has too many of a stream's items");
    const first = from.varint(2 ** 32 - 1 - length);
    for (let i = 0; i < length; i++) items.push({ number: first + i, item: codec.read(from, now) });
  }
  return items;
}
