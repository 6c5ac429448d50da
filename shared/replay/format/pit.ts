/**
 * The balls of a pit, within a chunk. A track for each would take a number for every frame. So a ball's path is kept
 * as a few keys with straight lines between them, and a key is added only when no line would stay close to the truth.
 * A ball that lies still takes two keys, and one that rolls takes a few each second.
 */
import { PIT_ID, PIT_LIFE, PIT_ROW, type PitView } from '../../game/pit-view';
import { DecodeError, type ByteReader, type ByteWriter } from '../../netcode/core/bytes';
import { MAX_METRES, MAX_PIT_BALLS } from './limits';
import { unzigzag, zigzag } from './packing';

// These are part of the released format.
const STEPS_PER_METRE = 128;
const RADIUS_STEPS = 256;
const MAX_RADIUS = 16;
/** A key's values: x, y and z in steps, and the life. */
const VALUES = 4;
const LIMITS = [...Array<number>(3).fill(MAX_METRES * STEPS_PER_METRE), 2 ** 24];

/** How many steps a line may stray along an axis. With the rounding, a ball is at most 3.4 cm out. */
const SLACK_STEPS = 2;
/** A chunk ends early when it has this many, so that it stays far below the limit on its size. */
const ENOUGH_KEYS = 100_000;

/** Turns views of a pit, which come a frame at a time, into keys. */
export class PitBuilder {
  private readonly ids: number[];
  private readonly radius: number;
  /** By ball: a row and its values, for each key so far. */
  private readonly keys: number[][];
  private keyCount = 0;
  private rows = 0;
  /** By ball and value: what it was on the last row. */
  private readonly last: Int32Array;
  /** By ball and value: a line from the last key stays close on every row since, if its slope is between these. */
  private readonly leastSlope: Float64Array;
  private readonly mostSlope: Float64Array;
  private readonly now = new Int32Array(VALUES);

  constructor({ radius, rows }: PitView) {
    this.radius = radius;
    this.ids = Array.from({ length: rows.length / PIT_ROW }, (_, ball) => rows[ball * PIT_ROW + PIT_ID]);
    this.keys = this.ids.map(() => []);
    this.last = new Int32Array(VALUES * this.ids.length);
    this.leastSlope = new Float64Array(this.last.length);
    this.mostSlope = new Float64Array(this.last.length);
  }

  hasRoomFor({ rows }: PitView): boolean {
    return rows.length === PIT_ROW * this.ids.length && this.keyCount < ENOUGH_KEYS;
  }

  add({ rows }: PitView): void {
    const { now, last } = this;
    const row = this.rows++;
    for (let ball = 0; ball < this.ids.length; ball++) {
      for (let i = 0; i < VALUES; i++) {
        const value = Math.round(rows[ball * PIT_ROW + i] * (i === PIT_LIFE ? 1 : STEPS_PER_METRE));
        now[i] = Math.max(-LIMITS[i], Math.min(LIMITS[i], value));
      }
      if (row > 0 && !this.extend(ball, row)) {
        this.addKey(ball, row - 1);
        this.extend(ball, row);
      }
      for (let i = 0; i < VALUES; i++) last[ball * VALUES + i] = now[i];
      if (row === 0) this.addKey(ball, 0);
    }
  }

  /** The most that `write` writes. */
  get maxBytes(): number {
    return 10 + 10 * this.ids.length + 5 * (1 + VALUES) * (this.keyCount + this.ids.length);
  }

  /** Like goes with like, which compresses better than a ball at a time. Nothing may be added afterwards. */
  write(out: ByteWriter): void {
    const { ids, keys } = this;
    const width = 1 + VALUES;
    if (this.rows > 1) ids.forEach((_, ball) => this.addKey(ball, this.rows - 1));
    out.varint(ids.length);
    out.varint(Math.round(this.radius * RADIUS_STEPS));
    ids.forEach((id, ball) => out.varint(id - (ids[ball - 1] ?? 0)));
    for (const path of keys) out.varint(path.length / width);
    for (const path of keys)
      for (let at = width; at < path.length; at += width) out.varint(path[at] - path[at - width]);
    for (let i = 1; i < width; i++) {
      for (const path of keys) out.varint(zigzag(path[i]));
      for (const path of keys) {
        for (let at = width + i; at < path.length; at += width) out.varint(zigzag(path[at] - path[at - width]));
      }
    }
  }

  /** Draws the line from a ball's last key on to `now`, and returns false if that takes it too far from a row between. */
  private extend(ball: number, row: number): boolean {
    const { now, leastSlope, mostSlope } = this;
    const path = this.keys[ball];
    const key = path.length - VALUES;
    const perRow = 1 / (row - path[key - 1]);
    for (let i = 0, at = ball * VALUES; i < VALUES; i++, at++) {
      const slope = (now[i] - path[key + i]) * perRow;
      if (slope < leastSlope[at] || slope > mostSlope[at]) return false;
      const slack = i === PIT_LIFE ? 0 : SLACK_STEPS * perRow;
      if (slope - slack > leastSlope[at]) leastSlope[at] = slope - slack;
      if (slope + slack < mostSlope[at]) mostSlope[at] = slope + slack;
    }
    return true;
  }

  /** With the values in `last`. */
  private addKey(ball: number, row: number): void {
    const { last } = this;
    const at = ball * VALUES;
    this.keys[ball].push(row, last[at], last[at + 1], last[at + 2], last[at + 3]);
    this.leastSlope.fill(-Infinity, at, at + VALUES);
    this.mostSlope.fill(Infinity, at, at + VALUES);
    this.keyCount++;
  }
}

export interface PitPaths {
  radius: number;
  ids: number[];
  /** By ball, its first key. One more entry marks the end. */
  starts: number[];
  /** By key. */
  rows: Uint16Array;
  values: Int32Array[];
}

export function readPit(from: ByteReader, frames: number): PitPaths {
  const count = from.varint(MAX_PIT_BALLS);
  const radius = from.varint(MAX_RADIUS * RADIUS_STEPS) / RADIUS_STEPS;
  let id = 0;
  const ids = Array.from({ length: count }, () => (id += from.varint(2 ** 24 - id)));
  const starts = [0];
  for (let ball = 0; ball < count; ball++) starts.push(starts[ball] + from.varint(frames));
  const keyCount = starts[count];
  if (keyCount * VALUES > from.remaining) throw new DecodeError('a pit is longer than its chunk');

  const rows = new Uint16Array(keyCount);
  for (let ball = 0; ball < count; ball++) {
    const end = starts[ball + 1];
    for (let key = starts[ball] + 1; key < end; key++) {
      rows[key] = rows[key - 1] + from.varint(frames - 1 - rows[key - 1]);
      if (rows[key] === rows[key - 1]) throw new DecodeError('a ball has two keys on one frame');
    }
    if (end === starts[ball] || rows[end - 1] !== frames - 1) throw new DecodeError("a ball's path ends early");
  }
  return { radius, ids, starts, rows, values: LIMITS.map((limit) => readValues(from, starts, limit)) };
}

function readValues(from: ByteReader, starts: number[], limit: number): Int32Array {
  const count = starts.length - 1;
  const values = new Int32Array(starts[count]);
  const next = (before: number): number => {
    const value = before + unzigzag(from.varint());
    if (Math.abs(value) > limit) throw new DecodeError('a value is out of range');
    return value;
  };
  for (let ball = 0; ball < count; ball++) values[starts[ball]] = next(0);
  for (let ball = 0; ball < count; ball++) {
    for (let key = starts[ball] + 1; key < starts[ball + 1]; key++) values[key] = next(values[key - 1]);
  }
  return values;
}

export function pitAt({ radius, ids, starts, rows: keyRows, values }: PitPaths, row: number): PitView {
  const rows = new Float32Array(PIT_ROW * ids.length);
  for (let ball = 0; ball < ids.length; ball++) {
    let after = starts[ball];
    while (keyRows[after] < row) after++;
    const before = keyRows[after] === row ? after : after - 1;
    const share = before === after ? 0 : (row - keyRows[before]) / (keyRows[after] - keyRows[before]);
    for (let i = 0; i < VALUES; i++) {
      const value = values[i][before] + (values[i][after] - values[i][before]) * share;
      rows[ball * PIT_ROW + i] = i === PIT_LIFE ? Math.round(value) : value / STEPS_PER_METRE;
    }
    rows[ball * PIT_ROW + PIT_ID] = ids[ball];
  }
  return { radius, rows };
}
