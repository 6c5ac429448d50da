/**
 * The binary form of each message; docs/protocol.md lays it out. Frames inside a packet travel as their age against
 * the packet's own frame, which makes them short, and makes a frame from the future impossible to express.
 *
 * Decoders check every count, id and length against its limit, and throw nothing but DecodeError.
 */
import { ByteReader, ByteWriter, DecodeError } from '../core/bytes';
import { MAX_PACKET_BYTES } from '../core/connection';
import { BODY_COUNT, ENTITY_COUNT, MAX_INPUT_BYTES, MAX_SEATS, MAX_STATE_BYTES, isBody } from '../core/entities';
import type { GameEvent } from '../core/game';
import type { BodyUpdate, Bundle, Claim, Edge, Notice, RelayPacket, SeatInputs, TrueUpdate } from './messages';
import { MAX_EDGES_PER_BUNDLE, MAX_INPUT_CHANGES, MAX_PENDING_CLAIMS, MAX_RECORDS_PER_CLAIM } from './tuning';

const BUNDLE = 1;
const RELAY_PACKET = 2;
const NOTICE_TYPES = ['commit', 'rejection', 'body', 'ready'] as const;

export const MAX_ARRIVALS = 4;
export const MAX_LIST_LENGTH = 255;
/** No header, with the counts of its lists, is longer than this. */
export const HEADER_BYTES = 88;

/** `now` is the frame of the packet that holds the value. */
export interface Codec<T> {
  write(value: T, out: ByteWriter, now: number): void;
  read(from: ByteReader, now: number): T;
}

function writeList<T>(values: readonly T[], codec: Codec<T>, out: ByteWriter, now: number): void {
  out.u8(values.length);
  for (const value of values) codec.write(value, out, now);
}

function readList<T>(from: ByteReader, limit: number, read: (from: ByteReader, now: number) => T, now: number): T[] {
  const count = from.u8();
  if (count > limit) throw new DecodeError(`a list of ${count} is above its limit of ${limit}`);
  const values: T[] = [];
  while (values.length < count) values.push(read(from, now));
  return values;
}

const readFrame = (from: ByteReader, now: number): number => now - from.varint(now);
const readBody = (from: ByteReader): number => from.varint(BODY_COUNT - 1);

function readRecord(from: ByteReader): number {
  const record = from.varint(ENTITY_COUNT - 1);
  if (isBody(record)) throw new DecodeError(`entity ${record} is not a record`);
  return record;
}

/** Zero for none, and otherwise one more than the value. */
const writeOptional = (value: number | undefined, out: ByteWriter): void => out.varint((value ?? -1) + 1);

function readOptional(from: ByteReader, max = 0xfffffffe): number | undefined {
  const value = from.varint(max + 1);
  return value === 0 ? undefined : value - 1;
}

function writeEvent(event: GameEvent | undefined, out: ByteWriter): void {
  writeOptional(event?.kind, out);
  if (!event) return;
  out.varint(event.subject);
  out.varint(event.object);
  out.f32(event.value);
}

function readEvent(from: ByteReader): GameEvent | undefined {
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

export const claimCodec: Codec<Claim> = {
  write({ id, frame, by, parts, event }, out, now) {
    out.varint(id);
    out.varint(now - frame);
    writeOptional(by?.body, out);
    if (by) out.varint(by.version);
    out.u8(parts.length);
    for (const { record, base, state } of parts) {
      out.varint(record);
      out.varint('revision' in base ? base.revision * 2 : base.claimId * 2 + 1);
      out.blob(state);
    }
    writeEvent(event, out);
  },
  read(from, now) {
    const id = from.varint(2 ** 31 - 1);
    const frame = readFrame(from, now);
    const body = readOptional(from, BODY_COUNT - 1);
    const by = body === undefined ? undefined : { body, version: from.varint() };
    const parts = readList(
      from,
      MAX_RECORDS_PER_CLAIM,
      () => {
        const [record, base, state] = [readRecord(from), from.varint(), from.blob(MAX_STATE_BYTES)];
        return { record, base: base % 2 === 0 ? { revision: base / 2 } : { claimId: (base - 1) / 2 }, state };
      },
      now,
    );
    return { id, frame, by, parts, event: readEvent(from) };
  },
};

export const updateCodec: Codec<BodyUpdate> = {
  write({ body, frame, version, touchFrame, state }, out, now) {
    out.varint(body);
    out.varint(now - frame);
    out.varint(version);
    writeOptional(touchFrame === undefined ? undefined : frame - touchFrame, out);
    out.blob(state);
  },
  read(from, now) {
    const [body, frame, version] = [readBody(from), readFrame(from, now), from.varint()];
    const touchAge = readOptional(from, frame);
    const touchFrame = touchAge === undefined ? undefined : frame - touchAge;
    return { body, frame, version, touchFrame, state: from.blob(MAX_STATE_BYTES) };
  },
};

export const edgeCodec: Codec<Edge> = {
  write({ from, to }, out) {
    out.varint(from);
    out.varint(to);
  },
  read: (from) => ({ from: from.varint(ENTITY_COUNT - 1), to: readBody(from) }),
};

export const trueUpdateCodec: Codec<TrueUpdate> = {
  write({ body, frame, version, authorSeats, basis, state }, out, now) {
    out.varint(body);
    out.varint(now - frame);
    out.varint(version);
    out.varint(authorSeats);
    out.varint(now - basis);
    out.blob(state);
  },
  read: (from, now) => ({
    body: readBody(from),
    frame: readFrame(from, now),
    version: from.varint(),
    authorSeats: from.varint(0xffff),
    basis: readFrame(from, now),
    state: from.blob(MAX_STATE_BYTES),
  }),
};

export const noticeCodec: Codec<Notice> = {
  write(notice, out, now) {
    out.u8(NOTICE_TYPES.indexOf(notice.type));
    if (notice.type === 'rejection') out.varint(notice.claimId);
    if (notice.type === 'body') trueUpdateCodec.write(notice.update, out, now);
    if (notice.type !== 'commit') return;
    writeOptional(notice.claimId, out);
    out.varint(now - notice.commit.frame);
    out.u8(notice.commit.writes.length);
    for (const { record, revision, state } of notice.commit.writes) {
      out.varint(record);
      out.varint(revision);
      out.blob(state);
    }
    writeEvent(notice.commit.event, out);
  },
  read(from, now) {
    const type = NOTICE_TYPES[from.varint(NOTICE_TYPES.length - 1)];
    if (type === 'ready') return { type };
    if (type === 'rejection') return { type, claimId: from.varint() };
    if (type === 'body') return { type, update: trueUpdateCodec.read(from, now) };
    const [claimId, frame] = [readOptional(from), readFrame(from, now)];
    const writes = readList(
      from,
      MAX_RECORDS_PER_CLAIM,
      () => ({ record: readRecord(from), revision: from.varint(2 ** 31 - 1), state: from.blob(MAX_STATE_BYTES) }),
      now,
    );
    return { type, claimId, commit: { frame, writes, event: readEvent(from) } };
  },
};

/** Nothing here is re-entrant, so one buffer serves every packet. */
const out = new ByteWriter(MAX_PACKET_BYTES);

export function sizeOf<T>(value: T, codec: Codec<T>, now: number): number {
  out.offset = 0;
  codec.write(value, out, now);
  return out.offset;
}

export function encodeBundle(bundle: Bundle): Uint8Array {
  const { sync, sequence, acks, noticesSeen, frame, basis } = bundle;
  out.offset = 0;
  out.u8(BUNDLE);
  for (const value of [sync, sequence, acks.highest, ~acks.earlier >>> 0, noticesSeen, frame, frame - basis]) {
    out.varint(value);
  }
  writeList(bundle.inputs, inputsCodec, out, frame);
  writeList(bundle.claims, claimCodec, out, frame);
  writeList(bundle.updates, updateCodec, out, frame);
  writeList(bundle.edges, edgeCodec, out, frame);
  return out.take();
}

export function decodeBundle(packet: Uint8Array): Bundle {
  const from = open(packet, BUNDLE);
  const [sync, sequence] = [from.varint(), from.varint()];
  const acks = { highest: from.varint(), earlier: ~from.varint() >>> 0 };
  const [noticesSeen, frame] = [from.varint(), from.varint()];
  const basis = readFrame(from, frame);
  const inputs = readList(from, MAX_SEATS, inputsCodec.read, frame);
  const claims = readList(from, MAX_PENDING_CLAIMS, claimCodec.read, frame);
  const updates = readList(from, BODY_COUNT, updateCodec.read, frame);
  const edges = readList(from, MAX_EDGES_PER_BUNDLE, edgeCodec.read, frame);
  close(from);
  return { sync, sequence, acks, noticesSeen, frame, basis, inputs, claims, updates, edges };
}

export function encodeRelayPacket(packet: RelayPacket): Uint8Array {
  const { sync, sequence, frame, basis, judged, duties, arrivals, firstNotice } = packet;
  out.offset = 0;
  out.u8(RELAY_PACKET);
  const seatsAndSteward = duties.seats * 2 + Number(duties.steward);
  for (const value of [sync, sequence, frame, frame - basis, judged, seatsAndSteward, duties.unattended, firstNotice]) {
    out.varint(value);
  }
  out.u8(arrivals.length);
  for (const arrival of arrivals) {
    out.varint(arrival.sequence);
    out.varint(frame - arrival.frame);
  }
  writeList(packet.notices, noticeCodec, out, frame);
  writeList(packet.inputs, inputsCodec, out, frame);
  writeList(packet.updates, trueUpdateCodec, out, frame);
  return out.take();
}

export function decodeRelayPacket(packet: Uint8Array): RelayPacket {
  const from = open(packet, RELAY_PACKET);
  const [sync, sequence, frame] = [from.varint(), from.varint(), from.varint()];
  const [basis, judged, seatsAndSteward] = [readFrame(from, frame), from.varint(), from.varint(0x1ffff)];
  const duties = { seats: seatsAndSteward >> 1, steward: seatsAndSteward % 2 === 1, unattended: from.varint(0xffff) };
  const firstNotice = from.varint();
  const arrivals = readList(from, MAX_ARRIVALS, () => ({ sequence: from.varint(), frame: readFrame(from, frame) }), 0);
  const notices = readList(from, MAX_LIST_LENGTH, noticeCodec.read, frame);
  const inputs = readList(from, MAX_SEATS, inputsCodec.read, frame);
  const updates = readList(from, BODY_COUNT, trueUpdateCodec.read, frame);
  close(from);
  return { sync, sequence, frame, basis, judged, duties, arrivals, firstNotice, notices, inputs, updates };
}

/** Returns undefined for bytes that are not such a message. */
export function tryDecode<T>(decode: (packet: Uint8Array) => T, packet: Uint8Array): T | undefined {
  try {
    return decode(packet);
  } catch (error) {
    if (error instanceof DecodeError) return undefined;
    throw error;
  }
}

function open(packet: Uint8Array, type: number): ByteReader {
  if (packet.length > MAX_PACKET_BYTES) throw new DecodeError(`a packet is longer than ${MAX_PACKET_BYTES} bytes`);
  const from = new ByteReader(packet);
  if (from.u8() !== type) throw new DecodeError('a packet is of the wrong type');
  return from;
}

function close(from: ByteReader): void {
  if (from.remaining > 0) throw new DecodeError('a packet goes on after its end');
}
