/** The binary form of each message; docs/protocol.md lays it out. */
import { DecodeError, type ByteReader, type ByteWriter } from '../core/bytes';
import {
  arrivalCodec,
  closePacket,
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
import {
  ENTITY_COUNT,
  MAX_INPUT_BYTES,
  MAX_RECORDS_PER_CLAIM,
  MAX_SEATS,
  MAX_STATE_BYTES,
  isBody,
} from '../core/entities';
import type { Edge } from '../core/game';
import type { Write } from '../core/net-server';
import { MAX_MODIFIERS, readModifier, writeModifier } from '../core/modifiers';
import { beginPacket, readHeader, readRuns, writeRuns } from '../link/packing';
import { AGREEMENTS } from './messages';
import type {
  BodyUpdate,
  Bundle,
  CheckpointPart,
  Claim,
  Notice,
  ClaimPart,
  Digest,
  RelayPacket,
  Statement,
  TrueUpdate,
} from './messages';
import { VOICE_COUNT } from '../core/voices';

const BUNDLE = 1;
const RELAY_PACKET = 2;
/** An item's first byte is an input's seat, or else MAX_SEATS more than its index here. */
const ITEM_TYPES = ['claim', 'state', 'checkpoint', 'commit', 'host', 'duties', 'pause'] as const;
const ALL_SEATS = 2 ** MAX_SEATS - 1;
const ALL_VOICES = 2 ** VOICE_COUNT - 1;

/** Added to the count of a claim's or a commit's parts when the next item has more. */
const GOES_ON = 64;

type Item = Statement | Notice;

function readBody(from: ByteReader): number {
  const body = from.varint(ENTITY_COUNT - 1);
  if (!isBody(body)) throw new DecodeError(`entity ${body} is not a body`);
  return body;
}

function asRecord(record: number): number {
  if (isBody(record) || record >= ENTITY_COUNT) throw new DecodeError(`entity ${record} is not a record`);
  return record;
}

/** For what may lie after the packet's own frame: an input that came early, or a write by the host. */
function writeNearFrame(frame: number, out: ByteWriter, now: number): void {
  out.varint(frame <= now ? 2 * (now - frame) : 2 * (frame - now) - 1);
}

function readNearFrame(from: ByteReader, now: number): number {
  const offset = from.varint();
  if (offset % 2 === 0 && offset / 2 > now) throw new DecodeError('a frame lies before the first');
  return offset % 2 === 0 ? now - offset / 2 : now + (offset + 1) / 2;
}

function writeItem(item: Item, out: ByteWriter, now: number): void {
  out.u8(item.type === 'input' ? item.seat : MAX_SEATS + ITEM_TYPES.indexOf(item.type));
  switch (item.type) {
    case 'input':
      writeNearFrame(item.frame, out, now);
      return out.blob(item.input);
    case 'claim':
      for (const number of [now - item.frame, item.order, item.voice]) out.varint(number);
      out.u8(item.parts.length + (item.goesOn ? GOES_ON : 0));
      for (const part of item.parts) writePart(part, out);
      return writeEvent(item.event, out);
    case 'state':
      out.varint(item.entity);
      return out.blob(item.state);
    case 'checkpoint':
      return out.varint(now - item.frame);
    case 'pause':
      out.varint(now - item.through);
      return out.varint(item.through - item.after);
    case 'commit':
    case 'host':
      writeNearFrame(item.commit.frame, out, now);
      out.u8(item.commit.writes.length + (item.goesOn ? GOES_ON : 0));
      for (const { record, state } of item.commit.writes) {
        out.varint(record);
        out.blob(state);
      }
      return writeEvent(item.commit.event, out);
    case 'duties': {
      const { seats, voices, unattended, stewardSeats, agreement, steward, isWatched, wantsCheckpoint } = item.duties;
      const flags =
        8 * AGREEMENTS.indexOf(agreement) + 4 * Number(wantsCheckpoint) + 2 * Number(isWatched) + Number(steward);
      for (const number of [seats, voices, unattended, stewardSeats, flags]) out.varint(number);
    }
  }
}

function writePart({ record, base, state, modifiers }: ClaimPart, out: ByteWriter): void {
  out.varint(2 * record + Number(modifiers !== undefined));
  if (modifiers) writeList(modifiers, { write: writeModifier, read: readModifier }, out, 0);
  else out.u32(base);
  out.blob(state);
}

function readPart(from: ByteReader): ClaimPart {
  const flagged = from.varint();
  const record = asRecord(flagged >>> 1);
  if (flagged % 2 === 0) return { record, base: from.u32(), state: from.blob(MAX_STATE_BYTES) };
  const modifiers = readList(from, MAX_MODIFIERS, readModifier, 0);
  return { record, base: 0, modifiers, state: from.blob(MAX_STATE_BYTES) };
}

function readParts<Part>(from: ByteReader, read: (from: ByteReader) => Part): { parts: Part[]; goesOn?: true } {
  const flagged = from.varint(GOES_ON + MAX_RECORDS_PER_CLAIM);
  if (flagged % GOES_ON > MAX_RECORDS_PER_CLAIM) throw new DecodeError('a claim lists too many records');
  const parts = Array.from({ length: flagged % GOES_ON }, () => read(from));
  return flagged < GOES_ON ? { parts } : { parts, goesOn: true };
}

function readClaim(from: ByteReader, now: number): Claim {
  const [frame, order, voice] = [readFrame(from, now), from.varint(), from.varint(VOICE_COUNT - 1)];
  return { type: 'claim', frame, order, voice, ...readParts(from, readPart), event: readEvent(from) };
}

function readItem(from: ByteReader, now: number): Item {
  const tag = from.varint(MAX_SEATS + ITEM_TYPES.length - 1);
  if (tag < MAX_SEATS)
    return { type: 'input', seat: tag, frame: readNearFrame(from, now), input: from.blob(MAX_INPUT_BYTES) };
  const type = ITEM_TYPES[tag - MAX_SEATS];
  switch (type) {
    case 'claim':
      return readClaim(from, now);
    case 'state':
      return { type, entity: from.varint(ENTITY_COUNT - 1), state: from.blob(MAX_STATE_BYTES) };
    case 'checkpoint':
      return { type, frame: readFrame(from, now) };
    case 'pause': {
      const through = readFrame(from, now);
      return { type, after: readFrame(from, through), through };
    }
    case 'commit':
    case 'host': {
      const frame = readNearFrame(from, now);
      const readWrite = (): Write => ({ record: asRecord(from.varint()), state: from.blob(MAX_STATE_BYTES) });
      const { parts: writes, ...rest } = readParts(from, readWrite);
      return { type, commit: { frame, writes, event: readEvent(from) }, ...rest };
    }
    case 'duties': {
      const limits = [ALL_SEATS, ALL_VOICES, ALL_SEATS, ALL_SEATS, 8 * AGREEMENTS.length - 1];
      const [seats, voices, unattended, stewardSeats, flags] = limits.map((max) => from.varint(max));
      const [steward, isWatched, wantsCheckpoint] = [1, 2, 4].map((bit) => (flags & bit) !== 0);
      const agreement = AGREEMENTS[flags >> 3];
      return {
        type,
        duties: { seats, voices, unattended, stewardSeats, agreement, steward, isWatched, wantsCheckpoint },
      };
    }
  }
}

function itemCodec<T extends Item>(...types: T['type'][]): Codec<T> {
  return {
    write: writeItem,
    read(from, now) {
      const item = readItem(from, now);
      if (!types.includes(item.type)) throw new DecodeError(`an item of type ${item.type} is in the wrong stream`);
      return item as T;
    },
  };
}

export const statementCodec = itemCodec<Statement>('input', 'claim');
export const checkpointCodec = itemCodec<CheckpointPart>('state', 'checkpoint');
export const noticeCodec = itemCodec<Notice>('input', 'state', 'checkpoint', 'commit', 'host', 'duties', 'pause');

export const updateCodec: Codec<BodyUpdate> = {
  write({ body, frame, version, challengeable, touchFrame, state }, out, now) {
    out.varint(body);
    out.varint(now - frame);
    out.varint(2 * version + Number(challengeable));
    writeOptional(touchFrame === undefined ? undefined : frame - touchFrame, out);
    out.blob(state);
  },
  read(from, now) {
    const [body, frame, flagged] = [readBody(from), readFrame(from, now), from.varint()];
    const touchAge = readOptional(from, frame);
    const touchFrame = touchAge === undefined ? undefined : frame - touchAge;
    const state = from.blob(MAX_STATE_BYTES);
    return { body, frame, version: flagged >>> 1, challengeable: flagged % 2 === 1, touchFrame, state };
  },
};

export const edgeCodec: Codec<Edge> = {
  write({ from, to }, out) {
    out.varint(from);
    out.varint(to);
  },
  read: (from) => ({ from: readBody(from), to: readBody(from) }),
};

export const trueUpdateCodec: Codec<TrueUpdate> = {
  write({ body, frame, version, ownerSeats, state }, out, now) {
    out.varint(body);
    out.varint(now - frame);
    out.varint(version);
    out.varint(ownerSeats);
    out.blob(state);
  },
  read(from, now) {
    const [body, frame, version] = [readBody(from), readFrame(from, now), from.varint(2 ** 31 - 1)];
    return { body, frame, version, ownerSeats: from.varint(ALL_SEATS), state: from.blob(MAX_STATE_BYTES) };
  },
};

function writeDigest(digest: Digest | undefined, out: ByteWriter, now: number): void {
  writeOptional(digest && now - digest.frame, out);
  if (!digest) return;
  out.u32(digest.sum);
  out.varint(digest.movingBodies);
}

function readDigest(from: ByteReader, now: number): Digest | undefined {
  const age = readOptional(from, now);
  return age === undefined ? undefined : { frame: now - age, sum: from.u32(), movingBodies: from.varint(ENTITY_COUNT) };
}

export function encodeBundle(bundle: Bundle): Uint8Array {
  const { count, frame, spokenThrough, voices } = bundle.progress;
  const out = beginPacket(BUNDLE, bundle);
  out.varint(frame);
  out.varint(count);
  out.varint(frame - spokenThrough);
  out.varint(voices);
  writeRuns(bundle.statements, statementCodec, out, frame);
  writeRuns(bundle.checkpoint, checkpointCodec, out, frame);
  writeDigest(bundle.digest, out, frame);
  writeList(bundle.updates, updateCodec, out, frame);
  writeList(bundle.edges, edgeCodec, out, frame);
  return out.take();
}

export function decodeBundle(packet: Uint8Array): Bundle {
  const from = openPacket(packet, BUNDLE);
  const [{ sync, sequence, acks }, frame] = [readHeader(from), from.varint()];
  const progress = {
    frame,
    count: from.varint(),
    spokenThrough: readFrame(from, frame),
    voices: from.varint(ALL_VOICES),
  };
  const statements = readRuns(from, statementCodec, frame);
  if (statements.some(({ item }) => item.frame > frame)) throw new DecodeError('a statement is of a frame to come');
  const checkpoint = readRuns(from, checkpointCodec, frame);
  const digest = readDigest(from, frame);
  const updates = readList(from, MAX_LIST_LENGTH, updateCodec.read, frame);
  const edges = readList(from, MAX_LIST_LENGTH, edgeCodec.read, frame);
  closePacket(from);
  return { sync, sequence, acks, progress, statements, checkpoint, digest, updates, edges };
}

export function encodeRelayPacket(packet: RelayPacket): Uint8Array {
  const { frame, horizon } = packet;
  const out = beginPacket(RELAY_PACKET, packet);
  out.varint(frame);
  out.varint(horizon.count);
  out.varint(frame - horizon.closed);
  out.varint(horizon.closed - horizon.decided);
  writeList(packet.arrivals, arrivalCodec, out, frame);
  writeRuns(packet.notices, noticeCodec, out, frame);
  writeList(packet.updates, trueUpdateCodec, out, frame);
  return out.take();
}

/** Packets count from 1, so number 0 is free to say "I do not have that sync, so ask for another". */
export function encodeUnknownSync(sync: number): Uint8Array {
  const [acks, horizon] = [
    { highest: 0, earlier: 0 },
    { count: 0, closed: 0, decided: 0 },
  ];
  return encodeRelayPacket({ sync, sequence: 0, acks, frame: 0, horizon, arrivals: [], notices: [], updates: [] });
}

export function decodeRelayPacket(packet: Uint8Array): RelayPacket {
  const from = openPacket(packet, RELAY_PACKET);
  const [{ sync, sequence, acks }, frame] = [readHeader(from), from.varint()];
  const [count, closed] = [from.varint(), readFrame(from, frame)];
  const horizon = { count, closed, decided: readFrame(from, closed) };
  const arrivals = readList(from, MAX_ARRIVALS, arrivalCodec.read, frame);
  const notices = readRuns(from, noticeCodec, frame);
  const updates = readList(from, MAX_LIST_LENGTH, trueUpdateCodec.read, frame);
  closePacket(from);
  return { sync, sequence, acks, frame, horizon, arrivals, notices, updates };
}
