/**
 * A column is one quantity, such as a marble's height, over a run of frames, as whole numbers. Motion is smooth, so
 * the differences between neighbours are small, and the differences of those are nearly all −1, 0 or 1. That is what
 * compresses. The first value is always stored whole, which makes the first frame of every chunk a keyframe.
 */
import { DecodeError, type ByteReader, type ByteWriter } from '../../netcode/core/bytes';
import { unzigzag, zigzag } from './packing';

/** How many times differences are taken. Order 0 means that the column holds one value throughout. */
const MAX_ORDER = 3;

/** The most that `writeColumn` writes. */
export const columnBytes = (length: number): number => 1 + 5 * length;

export function writeColumn(values: readonly number[], out: ByteWriter): void {
  let best = { order: 0, codes: values.slice(0, 1), cost: Infinity };
  if (values.some((value) => value !== values[0])) {
    const codes = [...values];
    for (let order = 1; order <= MAX_ORDER; order++) {
      for (let i = codes.length - 1; i >= order; i--) codes[i] -= codes[i - 1];
      // Roughly the bits that the column will take.
      const cost = codes.reduce((bits, code) => bits + 32 - Math.clz32(Math.abs(code)), 0);
      if (cost < best.cost) best = { order, codes: [...codes], cost };
    }
  }
  out.u8(best.order);
  for (const code of best.codes) out.varint(zigzag(code));
}

/** A constant column comes back with its one value. */
export function readColumn(from: ByteReader, length: number): Int32Array {
  const order = from.u8();
  if (order > MAX_ORDER) throw new DecodeError(`a column has the unknown order ${order}`);
  const stored = order === 0 ? 1 : length;
  if (stored > from.remaining) throw new DecodeError('a column is longer than its chunk');
  const values = new Int32Array(stored);
  for (let i = 0; i < stored; i++) values[i] = unzigzag(from.varint());
  for (let pass = order; pass >= 1; pass--) for (let i = pass; i < stored; i++) values[i] += values[i - 1];
  return values;
}
