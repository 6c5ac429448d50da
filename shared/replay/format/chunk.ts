/**
 * A chunk is a few seconds of the match, and needs no other chunk: it has its own players and starts with a keyframe.
 * Its span and its marks lie outside the compressed part, so a whole timeline can be drawn without inflating anything.
 */
import { ByteReader, ByteWriter, DecodeError } from '../../netcode/core/bytes';
import { joinBytes } from './blocks';
import { eventBytes, isMark, readEvents, writeEvents, type RecordedEvent } from './events';
import { MAX_CHUNK_BYTES, MAX_CHUNK_FRAMES } from './limits';
import { fromJson, pack, toJson, unpack } from './packing';
import { readPit, type PitBuilder, type PitPaths } from './pit';
import { playersSchema, type Player } from './schemas';
import { readTracks, type Track, type TrackBuilder } from './tracks';
import type { Vocabulary } from './vocabulary';

const MAX_PLAYERS_BYTES = 65_536;
/** The byte after the tracks. A release that has no pits reads no further than those, and plays the rest. */
const PIT_FOLLOWS = 1;

/** A run of frames, with both of its ends. */
export interface Span {
  firstFrame: number;
  lastFrame: number;
}

export interface ChunkDraft {
  firstFrame: number;
  players: readonly Player[];
  events: RecordedEvent[];
  tracks: TrackBuilder;
  pit?: PitBuilder;
}

/** What is known of a chunk before it is inflated. */
export interface ChunkHead extends Span {
  marks: RecordedEvent[];
  packed: Uint8Array;
}

export interface Chunk {
  players: Player[];
  /** The marks too, in the order in which they settled. */
  events: RecordedEvent[];
  tracks: Track[];
  pit?: PitPaths;
}

export function writeChunk({ firstFrame, players, events, tracks, pit }: ChunkDraft): Uint8Array {
  const marks = events.filter(isMark);
  const head = new ByteWriter(6 + eventBytes(marks.length));
  head.u32(firstFrame);
  head.u16(tracks.rows);
  writeEvents(marks, firstFrame, head);

  const json = toJson(players);
  const others = events.filter((event) => !isMark(event));
  const body = new ByteWriter(5 + json.length + eventBytes(others.length) + tracks.maxBytes + 1 + (pit?.maxBytes ?? 0));
  body.blob(json);
  writeEvents(others, firstFrame, body);
  tracks.write(body);
  if (pit) body.u8(PIT_FOLLOWS);
  pit?.write(body);
  return joinBytes([head.take(), pack(body.take())]);
}

export function readChunkSpan(from: ByteReader): Span {
  const [firstFrame, frames] = [from.u32(), from.u16()];
  if (frames === 0 || frames > MAX_CHUNK_FRAMES) throw new DecodeError(`a chunk has 1 to ${MAX_CHUNK_FRAMES} frames`);
  return { firstFrame, lastFrame: firstFrame + frames - 1 };
}

export function readChunkHead(payload: Uint8Array, vocabulary: Vocabulary): ChunkHead {
  const from = new ByteReader(payload);
  const span = readChunkSpan(from);
  return { ...span, marks: readEvents(from, span, vocabulary), packed: payload.subarray(from.offset) };
}

/** Whatever a later release puts after the tracks and the pit is left unread. */
export function readChunk(head: ChunkHead, vocabulary: Vocabulary): Chunk {
  const from = new ByteReader(unpack(head.packed, MAX_CHUNK_BYTES));
  const players = fromJson(playersSchema, from.blob(MAX_PLAYERS_BYTES));
  const events = [...head.marks, ...readEvents(from, head, vocabulary)].sort((a, b) => a.settledFrame - b.settledFrame);
  const frames = head.lastFrame - head.firstFrame + 1;
  const tracks = readTracks(from, frames);
  const pit = from.remaining > 0 && from.u8() === PIT_FOLLOWS ? readPit(from, frames) : undefined;
  return { players, events, tracks, pit };
}
