/** The binary form of each message; docs/protocol.md lays it out. */
import type { Acks } from '../core/acks';
import { ByteWriter, DecodeError, type ByteReader } from '../core/bytes';
import {
  arrivalCodec,
  closePacket,
  inputsCodec,
  MAX_ARRIVALS,
  MAX_LIST_LENGTH,
  openPacket,
  readEvent,
  readFrame,
  readList,
  readOptional,
  writeEvent,
  writeList,
  writeOptional,
  type Codec,
} from '../core/codecs';
import { MAX_PACKET_BYTES } from '../core/connection';
import { BODY_COUNT, ENTITY_COUNT, MAX_SEATS, MAX_STATE_BYTES, isBody } from '../core/entities';
import type { Edge } from '../core/game';
import type { BodyUpdate, Bundle, Claim, Notice, RelayPacket, TrueUpdate } from './messages';
import { MAX_EDGES_PER_BUNDLE, MAX_PENDING_CLAIMS, MAX_RECORDS_PER_CLAIM } from './tuning';

const BUNDLE = 1;
const RELAY_PACKET = 2;
const NOTICE_TYPES = ['commit', 'rejection', 'body', 'ready'] as const;

/** No header, with the counts of its lists, is longer than this. */
export const HEADER_BYTES = 96;

const readBody = (from: ByteReader): number => from.varint(BODY_COUNT - 1);

function readRecord(from: ByteReader): number {
  const record = from.varint(ENTITY_COUNT - 1);
  if (isBody(record)) throw new DecodeError(`entity ${record} is not a record`);
  return record;
}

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
  write({ body, frame, version, authorSeats, owned, basis, state }, out, now) {
    out.varint(body);
    out.varint(now - frame);
    out.varint(version * 2 + Number(owned));
    out.varint(authorSeats);
    out.varint(now - basis);
    out.blob(state);
  },
  read(from, now) {
    const [body, frame, versionAndOwned] = [readBody(from), readFrame(from, now), from.varint()];
    const [version, owned] = [versionAndOwned >>> 1, versionAndOwned % 2 === 1];
    const [authorSeats, basis] = [from.varint(0xffff), readFrame(from, now)];
    return { body, frame, version, owned, authorSeats, basis, state: from.blob(MAX_STATE_BYTES) };
  },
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

/** The bits travel inverted, so that no loss is one byte. */
function writeAcks({ highest, earlier }: Acks): void {
  out.varint(highest);
  out.varint(~earlier >>> 0);
}

const readAcks = (from: ByteReader): Acks => ({ highest: from.varint(), earlier: ~from.varint() >>> 0 });

export function encodeBundle(bundle: Bundle): Uint8Array {
  const { sync, sequence, acks, noticesSeen, frame, basis } = bundle;
  out.offset = 0;
  out.u8(BUNDLE);
  out.varint(sync);
  out.varint(sequence);
  writeAcks(acks);
  out.varint(noticesSeen);
  out.varint(frame);
  out.varint(frame - basis);
  writeList(bundle.inputs, inputsCodec, out, frame);
  writeList(bundle.claims, claimCodec, out, frame);
  writeList(bundle.updates, updateCodec, out, frame);
  writeList(bundle.edges, edgeCodec, out, frame);
  return out.take();
}

export function decodeBundle(packet: Uint8Array): Bundle {
  const from = openPacket(packet, BUNDLE);
  const [sync, sequence] = [from.varint(), from.varint()];
  const acks = readAcks(from);
  const [noticesSeen, frame] = [from.varint(), from.varint()];
  const basis = readFrame(from, frame);
  const inputs = readList(from, MAX_SEATS, inputsCodec.read, frame);
  const claims = readList(from, MAX_PENDING_CLAIMS, claimCodec.read, frame);
  const updates = readList(from, BODY_COUNT, updateCodec.read, frame);
  const edges = readList(from, MAX_EDGES_PER_BUNDLE, edgeCodec.read, frame);
  closePacket(from);
  return { sync, sequence, acks, noticesSeen, frame, basis, inputs, claims, updates, edges };
}

export function encodeRelayPacket(packet: RelayPacket): Uint8Array {
  const { sync, sequence, frame, basis, judged, duties, arrivals, firstNotice } = packet;
  out.offset = 0;
  out.u8(RELAY_PACKET);
  out.varint(sync);
  out.varint(sequence);
  out.varint(frame);
  out.varint(frame - basis);
  writeAcks(judged);
  out.varint(duties.seats * 2 + Number(duties.steward));
  out.varint(duties.unattended);
  out.varint(firstNotice);
  writeList(arrivals, arrivalCodec, out, frame);
  writeList(packet.notices, noticeCodec, out, frame);
  writeList(packet.inputs, inputsCodec, out, frame);
  writeList(packet.updates, trueUpdateCodec, out, frame);
  return out.take();
}

export function decodeRelayPacket(packet: Uint8Array): RelayPacket {
  const from = openPacket(packet, RELAY_PACKET);
  const [sync, sequence, frame] = [from.varint(), from.varint(), from.varint()];
  const [basis, judged, seatsAndSteward] = [readFrame(from, frame), readAcks(from), from.varint(0x1ffff)];
  const duties = { seats: seatsAndSteward >> 1, steward: seatsAndSteward % 2 === 1, unattended: from.varint(0xffff) };
  const firstNotice = from.varint();
  const arrivals = readList(from, MAX_ARRIVALS, arrivalCodec.read, frame);
  const notices = readList(from, MAX_LIST_LENGTH, noticeCodec.read, frame);
  const inputs = readList(from, MAX_SEATS, inputsCodec.read, frame);
  const updates = readList(from, BODY_COUNT, trueUpdateCodec.read, frame);
  closePacket(from);
  return { sync, sequence, frame, basis, judged, duties, arrivals, firstNotice, notices, inputs, updates };
}
