/** A track is one thing for as long as it lasts within a chunk: a column for each of its quantities. */
import { DecodeError, type ByteReader, type ByteWriter } from '../../netcode/core/bytes';
import { columnBytes, readColumn, writeColumn } from './columns';
import { MAX_CHUNK_TRACKS } from './limits';
import { THING_KINDS, type Quantity, type Scene } from './things';
import type { Vocabulary } from './vocabulary';

const MAX_COLUMNS = 64;
const TRACK_HEAD_BYTES = 25;

/** Rows count frames from the start of the chunk. */
export interface Track<Column = Int32Array> {
  kind: number;
  id: number;
  firstRow: number;
  rows: number;
  columns: Column[];
}

const toSteps = (value: number, { stepsPerUnit, min, max }: Quantity): number =>
  Math.round(Math.max(min, Math.min(max, value || 0)) * stepsPerUnit);

/** Turns scenes, which come a frame at a time, into tracks. */
export class TrackBuilder {
  rows = 0;
  private readonly tracks: Track<number[]>[] = [];
  /** By kind, then by id. */
  private readonly latest = THING_KINDS.map(() => new Map<number, Track<number[]>>());

  add(scene: Scene): void {
    THING_KINDS.forEach(({ take, quantities }, kind) => {
      for (const [id, values] of take(scene)) {
        let track = this.latest[kind].get(id);
        if (!track || track.firstRow + track.rows !== this.rows) {
          track = { kind, id, firstRow: this.rows, rows: 0, columns: quantities.map(() => []) };
          this.latest[kind].set(id, track);
          this.tracks.push(track);
        }
        track.rows++;
        track.columns.forEach((column, i) => column.push(toSteps(values[i], quantities[i])));
      }
    });
    this.rows++;
  }

  /** The most that `write` writes. */
  get maxBytes(): number {
    const sizes = this.tracks.map(({ columns, rows }) => TRACK_HEAD_BYTES + columns.length * columnBytes(rows));
    return sizes.reduce((total, size) => total + size, 5);
  }

  write(out: ByteWriter): void {
    out.varint(this.tracks.length);
    for (const { kind, id, firstRow, rows, columns } of this.tracks.sort(inOrder)) {
      for (const number of [kind, id, firstRow, rows, columns.length]) out.varint(number);
      for (const column of columns) writeColumn(column, out);
    }
  }
}

const inOrder = (a: Track<unknown>, b: Track<unknown>): number =>
  a.kind - b.kind || a.id - b.id || a.firstRow - b.firstRow;

/** Kinds and columns that a later release has added are passed over. */
export function readTracks(from: ByteReader, frames: number): Track[] {
  const tracks: Track[] = [];
  for (let left = from.varint(MAX_CHUNK_TRACKS); left > 0; left--) {
    const [kind, id, firstRow] = [from.varint(), from.varint(), from.varint(frames - 1)];
    const rows = from.varint(frames - firstRow);
    const columns = Array.from({ length: from.varint(MAX_COLUMNS) }, () => readColumn(from, rows));
    if (kind >= THING_KINDS.length) continue;
    const track = { kind, id, firstRow, rows, columns };
    checkTrack(track, tracks.at(-1));
    tracks.push(track);
  }
  return tracks;
}

function checkTrack(track: Track, before: Track | undefined): void {
  const { maxId, quantities } = THING_KINDS[track.kind];
  if (track.id > maxId) throw new DecodeError(`a thing's id is above its limit of ${maxId}`);
  if (track.columns.length < quantities.length) throw new DecodeError('a track lacks columns');
  // Being in order and apart, no thing can be in a frame twice.
  if (before && inOrder({ ...before, firstRow: before.firstRow + before.rows }, track) > 0) {
    throw new DecodeError('tracks are out of order');
  }
  quantities.forEach(({ stepsPerUnit, min, max }, i) => {
    if (track.columns[i].some((steps) => steps < min * stepsPerUnit || steps > max * stepsPerUnit)) {
      throw new DecodeError('a value is out of range');
    }
  });
}

export function sceneAt(tracks: readonly Track[], row: number, vocabulary: Vocabulary): Scene {
  const scene: Scene = { marbles: [], balls: [], gems: [], pads: [], solids: [], scores: [] };
  for (const { kind, id, firstRow, rows, columns } of tracks) {
    if (row < firstRow || row >= firstRow + rows) continue;
    const { quantities, put } = THING_KINDS[kind];
    // A constant column has only its first value.
    const values = quantities.map(
      ({ stepsPerUnit }, i) => (columns[i][row - firstRow] ?? columns[i][0]) / stepsPerUnit,
    );
    put(scene, id, values, vocabulary);
  }
  // A file may say anything, but whoever shows a finisher shows their time.
  for (const racer of scene.racers ?? []) racer.hasFinished &&= racer.splits.length > 0;
  return scene;
}
