/**
 * The pieces that every model's wire format is made of. Frames inside a packet travel as their age against the
 * packet's own frame, which makes them short, and makes a frame from the future impossible to express.
 *
 * Decoders check every count, id and length against its limit, and throw nothing but DecodeError.
 */
import { ByteReader, DecodeError, type ByteWriter } from './bytes';
import { MAX_PACKET_BYTES } from './connection';
import { MAX_INPUT_BYTES, MAX_SEATS, type Seat } from './entities';
import type { GameEvent } from './game';
import type { InputChange } from './input-track';
import type { Arrival } from './link-timer';

export const MAX_LIST_LENGTH = 255;
export const MAX_ARRIVALS = 4;
export const MAX_INPUT_CHANGES = 48;

export interface SeatInputs {
  seat: Seat;
  /** Oldest first, and never empty. */
  changes: InputChange[];
}

/** `now` is the frame of the packet that holds the value. */
export interface Codec<T> {
  write(value: T, out: ByteWriter, now: number): void;
  read(from: ByteReader, now: number): T;
}

export function writeList<T>(values: readonly T[], codec: Codec<T>, out: ByteWriter, now: number): void {
  out.u8(values.length);
  for (const value of values) codec.write(value, out, now);
}

export function readList<T>(
  from: ByteReader,
  limit: number,
  read: (from: ByteReader, now: number) => T,
  now: number,
): T[] {
  const count = from.u8();
  if (count > limit) throw new DecodeError(`a list of ${count} is above its limit of ${limit}`);
  const values: T[] = [];
  while (values.length < count) values.push(read(from, now));
  return values;
}

export const readFrame = (from: ByteReader, now: number): number => now - from.varint(now);

/** Zero for none, and otherwise one more than the value. */
export const writeOptional = (value: number | undefined, out: ByteWriter): void => out.varint((value ?? -1) + 1);

export function readOptional(from: ByteReader, max = 0xfffffffe): number | undefined {
  const value = from.varint(max + 1);
  return value === 0 ? undefined : value - 1;
}

export function writeEvent(event: GameEvent | undefined, out: ByteWriter): void {
  writeOptional(event?.kind, out);
  if (!event) return;
  out.varint(event.subject);
  out.varint(event.object);
  out.f32(event.value);
}

export function readEvent(from: ByteReader): GameEvent | undefined {
  const kind = readOptional(from);
  if (kind === undefined) return undefined;
  const event = { kind, subject: from.varint(), object: from.varint(), value: from.f32() };
  if (!Number.isFinite(event.value)) throw new DecodeError("an event's value is not a finite number");
  return event;
}

export const inputsCodec: Codec<SeatInputs> = {
  write({ seat, changes }, out, now) {
    out.u8(seat);
    out.u8(changes.length);
    for (const { frame, input } of changes) {
      out.varint(now - frame);
      out.blob(input);
    }
  },
  read(from, now) {
    const seat = from.varint(MAX_SEATS - 1);
    const changes = readList(
      from,
      MAX_INPUT_CHANGES,
      () => ({ frame: readFrame(from, now), input: from.blob(MAX_INPUT_BYTES) }),
      now,
    );
    if (changes.length === 0 || changes.some(({ frame }, i) => i > 0 && frame <= changes[i - 1].frame)) {
      throw new DecodeError('changes of input are missing or out of order');
    }
    return { seat, changes };
  },
};

export const arrivalCodec: Codec<Arrival> = {
  write({ sequence, frame }, out, now) {
    out.varint(sequence);
    out.varint(now - frame);
  },
  read: (from, now) => ({ sequence: from.varint(), frame: readFrame(from, now) }),
};

/** Returns undefined for bytes that are not such a message. */
export function tryDecode<T>(decode: (packet: Uint8Array) => T, packet: Uint8Array): T | undefined {
  try {
    return decode(packet);
  } catch (error) {
    if (error instanceof DecodeError) return undefined;
    throw error;
  }
}

export function openPacket(packet: Uint8Array, type: number): ByteReader {
  if (packet.length > MAX_PACKET_BYTES) throw new DecodeError(`a packet is longer than ${MAX_PACKET_BYTES} bytes`);
  const from = new ByteReader(packet);
  if (from.u8() !== type) throw new DecodeError('a packet is of the wrong type');
  return from;
}

export function closePacket(from: ByteReader): void {
  if (from.remaining > 0) throw new DecodeError('a packet goes on after its end');
}
