/**
 * A modifier changes one whole number inside a record, whatever it was before. So any number of them can land on one
 * frame and all count, and a relay can apply them while it knows nothing of the game.
 */
import { DecodeError, type ByteReader, type ByteWriter } from './bytes';
import { MAX_STATE_BYTES } from './entities';

export const OPERATIONS = ['add', 'min', 'max', 'setBits'] as const;
export type Operation = (typeof OPERATIONS)[number];

export const MAX_MODIFIERS = 16;

export interface Modifier {
  operation: Operation;
  /** Where the number is in the record's state. It is unsigned and little-endian, and as wide as `most` needs. */
  offset: number;
  /** The result is kept from 0 to this. */
  most: number;
  /** Negative only for `add`. */
  operand: number;
}

export const widthOf = (most: number): number => (most < 2 ** 8 ? 1 : most < 2 ** 16 ? 2 : 4);

const RESULTS: Record<Operation, (value: number, operand: number) => number> = {
  add: (value, operand) => value + operand,
  min: Math.min,
  max: Math.max,
  setBits: (value, operand) => (value | operand) >>> 0,
};

/** A modifier that lies outside the state does nothing. */
export function modified(state: Uint8Array, modifiers: readonly Modifier[]): Uint8Array {
  const result = state.slice();
  for (const { operation, offset, most, operand } of modifiers) {
    const bytes = result.subarray(offset, offset + widthOf(most));
    if (bytes.length < widthOf(most)) continue;
    const before = bytes.reduceRight((value, byte) => 256 * value + byte, 0);
    const after = Math.max(0, Math.min(most, RESULTS[operation](before, operand)));
    bytes.forEach((_, i) => (bytes[i] = after >>> (8 * i)));
  }
  return result;
}

export function writeModifier({ operation, offset, most, operand }: Modifier, out: ByteWriter): void {
  out.u8(2 * OPERATIONS.indexOf(operation) + Number(operand < 0));
  for (const number of [offset, most, Math.abs(operand)]) out.varint(number);
}

export function readModifier(from: ByteReader): Modifier {
  const flagged = from.u8();
  const [operation, offset, most, size] = [
    OPERATIONS[flagged >> 1],
    from.varint(MAX_STATE_BYTES),
    from.varint(),
    from.varint(),
  ];
  if (!operation) throw new DecodeError('a modifier is of no known kind');
  return { operation, offset, most, operand: flagged % 2 === 1 ? -size : size };
}
