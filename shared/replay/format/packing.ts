/** Compression and JSON, with the care that bytes from elsewhere need. Reading throws only DecodeError. */
import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import * as v from 'valibot';
import { ByteReader, ByteWriter, DecodeError } from '../../netcode/core/bytes';
import { joinBytes } from './blocks';

/** DEFLATE expands at most about a thousandfold, so a lie about the size is caught within 4 MB. */
const SLICE_BYTES = 4096;

/** The inflated length, then raw DEFLATE. */
export function pack(bytes: Uint8Array): Uint8Array {
  const length = new ByteWriter(4);
  length.u32(bytes.length);
  return joinBytes([length.buffer, deflateSync(bytes)]);
}

export function unpack(packed: Uint8Array, maxBytes: number): Uint8Array {
  const length = new ByteReader(packed).u32();
  if (length > maxBytes) throw new DecodeError(`it claims ${length} bytes, above the limit of ${maxBytes}`);
  const bytes = new Uint8Array(length);
  let filled = 0;
  const inflater = new Inflate((part) => {
    if (filled + part.length > length) throw new DecodeError('it inflates to more than it claims');
    bytes.set(part, filled);
    filled += part.length;
  });
  try {
    for (let at = 4; at < packed.length; at += SLICE_BYTES) {
      inflater.push(packed.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= packed.length);
    }
  } catch (error) {
    throw error instanceof DecodeError ? error : new DecodeError('it does not inflate');
  }
  if (filled < length) throw new DecodeError('it inflates to less than it claims');
  return bytes;
}

export const toJson = (value: unknown): Uint8Array => strToU8(JSON.stringify(value));

/** The value that comes back holds only the fields that the schema names. */
export function fromJson<Schema extends v.GenericSchema>(schema: Schema, bytes: Uint8Array): v.InferOutput<Schema> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(strFromU8(bytes));
  } catch {
    throw new DecodeError('it is not JSON');
  }
  const result = v.safeParse(schema, parsed, { abortEarly: true });
  if (result.success) return result.output;
  throw new DecodeError(`${v.getDotPath(result.issues[0]) ?? 'its content'} is missing or out of range`);
}

/** Numbers small in size become small whole numbers: 0, −1, 1, −2 … are 0, 1, 2, 3 … */
export const zigzag = (value: number): number => (value < 0 ? -2 * value - 1 : 2 * value);
export const unzigzag = (code: number): number => (code % 2 === 1 ? -(code + 1) / 2 : code / 2);
