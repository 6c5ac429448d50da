/** What a client and an authoritative server say to each other: input one way, and snapshots the other. */
import { ByteReader, ByteWriter, DecodeError } from '../core/bytes';
import {
  arrivalCodec,
  closePacket,
  inputsCodec,
  MAX_ARRIVALS,
  openPacket,
  readEvent,
  readFrame,
  readList,
  readOptional,
  writeEvent,
  writeList,
  writeOptional,
  type SeatInputs,
} from '../core/codecs';
import { MAX_SEATS, type Seat } from '../core/entities';
import type { TimedEvent } from '../core/game';
import type { Arrival } from '../core/link-timer';
import { mostDeltaBytes, readDelta, writeDelta } from './deltas';
import type { States } from './simulation';

export const MAX_EVENTS = 1024;
export const HEARD_BYTES_WRAP = 2 ** 21;

/** Each model has packet types of its own, so that one left over from another model is passed by. */
export const inputType = (model: number): number => 16 + 2 * model;
export const snapshotType = (model: number): number => 17 + 2 * model;

export interface InputPacket {
  sequence: number;
  /** The sequence of the newest snapshot that the client holds, or 0. */
  baseline: number;
  /** The newest snapshot of which any piece has arrived, and the bytes of all pieces, wrapping at HEARD_BYTES_WRAP. */
  heardSequence: number;
  heardBytes: number;
  /** The client numbers its inputs by its own frames. This packet tells all of them up to here. */
  through: number;
  /** How far behind its input the client draws the other bodies. */
  viewLagFrames: number;
  /** Every change that the server has not acknowledged. Absent for a spectator. */
  inputs?: SeatInputs;
}

export interface Snapshot {
  frame: number;
  states: States;
}

export interface SnapshotMessage extends Snapshot {
  /** The server's clock. Its frames fall behind that in lockstep, and its snapshots do in rollback. */
  tick: number;
  arrivals: Arrival[];
  seat?: Seat;
  /** The number of the recipient's last input that has arrived, and of the last that these states include. */
  inputsReceived: number;
  inputsApplied: number;
  /** How far ahead of `frame` a lockstep client may number its inputs. */
  windowFrames: number;
  /** Claims' events are reliable: every one since the baseline is here. */
  claimed: TimedEvent[];
  /** Of the others, those since the last snapshot, and perhaps some earlier ones again. */
  events: TimedEvent[];
  /** What the players are doing, for a client that predicts them. */
  inputs: SeatInputs[];
}

/** Enough for all of a snapshot but its states. */
const OTHER_BYTES = 64 * 1024;

/** It grows to what the largest game needs. */
let out = new ByteWriter(2 * OTHER_BYTES);

export function encodeInputPacket(
  model: number,
  { sequence, baseline, heardSequence, heardBytes, through, viewLagFrames, inputs }: InputPacket,
): Uint8Array {
  out.offset = 0;
  out.u8(inputType(model));
  for (const value of [sequence, baseline, heardSequence, heardBytes, through, viewLagFrames]) out.varint(value);
  writeList(inputs ? [inputs] : [], inputsCodec, out, through);
  return out.take();
}

export function decodeInputPacket(model: number, packet: Uint8Array): InputPacket {
  const from = openPacket(packet, inputType(model));
  const [sequence, baseline, heardSequence, heardBytes, through, viewLagFrames] = Array.from({ length: 6 }, () =>
    from.varint(),
  );
  const [inputs] = readList(from, 1, inputsCodec.read, through);
  closePacket(from);
  return { sequence, baseline, heardSequence, heardBytes, through, viewLagFrames, inputs };
}

/** `baseline.sequence` 0 stands for the game's initial states. */
export function encodeSnapshot(message: SnapshotMessage, baseline: { sequence: number; states: States }): Uint8Array {
  const { tick, frame, inputsReceived, inputsApplied, windowFrames } = message;
  const newestInput = Math.max(frame, ...message.inputs.map(({ changes }) => changes[changes.length - 1].frame));
  const mostBytes = OTHER_BYTES + mostDeltaBytes(baseline.states, message.states);
  if (mostBytes > out.buffer.length) out = new ByteWriter(2 * mostBytes);
  out.offset = 0;
  for (const value of [baseline.sequence, tick, tick - frame, inputsReceived, inputsApplied, windowFrames])
    out.varint(value);
  writeOptional(message.seat, out);
  writeList(message.arrivals, arrivalCodec, out, tick);
  writeEvents(message.claimed, frame);
  writeEvents(message.events, frame);
  out.varint(newestInput - frame);
  writeList(message.inputs, inputsCodec, out, newestInput);
  writeDelta(baseline.states, message.states, out);
  return out.take();
}

export function decodeSnapshot(
  bytes: Uint8Array,
  baselineOf: (sequence: number) => States | undefined,
): SnapshotMessage {
  const from = new ByteReader(bytes);
  const baseline = baselineOf(from.varint());
  if (!baseline) throw new DecodeError('a snapshot builds on one that is not here');
  const tick = from.varint();
  const frame = readFrame(from, tick);
  const [inputsReceived, inputsApplied, windowFrames] = [from.varint(), from.varint(), from.varint()];
  const seat = readOptional(from, MAX_SEATS - 1);
  const arrivals = readList(from, MAX_ARRIVALS, arrivalCodec.read, tick);
  const [claimed, events] = [readEvents(from, frame), readEvents(from, frame)];
  const inputs = readList(from, MAX_SEATS, inputsCodec.read, frame + from.varint());
  const states = readDelta(baseline, from);
  closePacket(from);
  return { tick, frame, inputsReceived, inputsApplied, windowFrames, seat, arrivals, claimed, events, inputs, states };
}

function writeEvents(events: readonly TimedEvent[], now: number): void {
  out.varint(events.length);
  for (const event of events) {
    out.varint(now - event.frame);
    writeEvent(event, out);
  }
}

function readEvents(from: ByteReader, now: number): TimedEvent[] {
  return Array.from({ length: from.varint(MAX_EVENTS) }, () => {
    const [frame, event] = [readFrame(from, now), readEvent(from)];
    if (!event) throw new DecodeError('an event has no kind');
    return { ...event, frame };
  });
}
