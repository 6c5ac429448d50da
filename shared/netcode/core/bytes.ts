/** Bytes that do not hold what they should. Decoders throw this and nothing else. */
export class DecodeError extends Error {
  override name = 'DecodeError';
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Writes little-endian values into a fixed buffer. Writing past its end throws a RangeError. */
export class ByteWriter {
  readonly buffer: Uint8Array;
  private readonly view: DataView;
  offset = 0;

  constructor(capacity: number) {
    this.buffer = new Uint8Array(capacity);
    this.view = new DataView(this.buffer.buffer);
  }

  u8(value: number): void {
    this.view.setUint8(this.offset++, value);
  }

  i8(value: number): void {
    this.view.setInt8(this.offset++, value);
  }

  u16(value: number): void {
    this.view.setUint16(this.offset, value, true);
    this.offset += 2;
  }

  i16(value: number): void {
    this.view.setInt16(this.offset, value, true);
    this.offset += 2;
  }

  u32(value: number): void {
    this.view.setUint32(this.offset, value, true);
    this.offset += 4;
  }

  f32(value: number): void {
    this.view.setFloat32(this.offset, value, true);
    this.offset += 4;
  }

  /** Three times `f32`, with none of the garbage that an engine may make to pass a fraction. */
  vector(point: { x: number; y: number; z: number }): void {
    this.view.setFloat32(this.offset, point.x, true);
    this.view.setFloat32(this.offset + 4, point.y, true);
    this.view.setFloat32(this.offset + 8, point.z, true);
    this.offset += 12;
  }

  /** A whole number from 0 to 2³² − 1, seven bits to a byte. */
  varint(value: number): void {
    if (value >>> 0 !== value) throw new RangeError(`${value} does not fit a varint`);
    for (; value > 0x7f; value >>>= 7) this.u8((value & 0x7f) | 0x80);
    this.u8(value);
  }

  /** Bytes, after their length. */
  blob(bytes: Uint8Array): void {
    this.varint(bytes.length);
    this.buffer.set(bytes, this.offset);
    this.offset += bytes.length;
  }

  /** Returns a copy of what was written, and starts again. */
  take(): Uint8Array {
    const written = this.buffer.slice(0, this.offset);
    this.offset = 0;
    return written;
  }
}

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

/** Reads what a ByteWriter wrote. Reading past the end throws a DecodeError. */
export class ByteReader {
  constructor(
    private readonly bytes: Uint8Array,
    public offset = 0,
    private readonly end = bytes.length,
  ) {}

  get remaining(): number {
    return this.end - this.offset;
  }

  u8(): number {
    return this.bytes[this.skip(1)];
  }

  i8(): number {
    return (this.u8() << 24) >> 24;
  }

  u16(): number {
    const at = this.skip(2);
    return this.bytes[at] | (this.bytes[at + 1] << 8);
  }

  i16(): number {
    return (this.u16() << 16) >> 16;
  }

  u32(): number {
    const { bytes } = this;
    const at = this.skip(4);
    return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
  }

  f32(): number {
    floatBits[0] = this.u32();
    return float[0];
  }

  varint(max = 0xffffffff): number {
    let value = 0;
    for (let scale = 1; scale <= 2 ** 28; scale *= 128) {
      const byte = this.u8();
      value += (byte & 0x7f) * scale;
      if (value > max) throw new DecodeError(`a number is above its limit of ${max}`);
      if (byte < 0x80) return value;
    }
    throw new DecodeError('a number is longer than five bytes');
  }

  /** Returns a copy, so that keeping it does not keep the whole packet. */
  blob(maxLength: number): Uint8Array {
    const length = this.varint(maxLength);
    const at = this.skip(length);
    const copy = new Uint8Array(length);
    for (let i = 0; i < length; i++) copy[i] = this.bytes[at + i];
    return copy;
  }

  private skip(length: number): number {
    if (length > this.remaining) throw new DecodeError('the data ends too early');
    this.offset += length;
    return this.offset - length;
  }
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** FNV-1a, from 0 to 2³² − 1. */
export function checksum(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let sum = 0x811c9dc5;
  for (let i = start; i < end; i++) sum = Math.imul(sum ^ bytes[i], 0x01000193);
  return sum >>> 0;
}
