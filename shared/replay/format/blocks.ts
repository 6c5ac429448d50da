/**
 * The outer layer of a file: a signature, then blocks. Each block starts with a marker and carries its own length
 * and checksum, so damage costs only the blocks that it touches: the reader looks for the next marker and goes on.
 */
import crc32 from 'crc-32';
import { ByteReader, ByteWriter } from '../../netcode/core/bytes';
import { checkFileSize, FORMAT_VERSION, MAX_BLOCK_BYTES, ReplayError } from './limits';

const bytesOf = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));

/** As in PNG, the high bit and the line ends show up a transfer that took the file for text. */
const MAGIC = bytesOf('\x89MARBLE\r\n\x1a');
const MARKER = bytesOf('\xb1MB\x9c');
export const SIGNATURE_BYTES = MAGIC.length + 2;
/** Marker, checksum, kind and length. The checksum covers all that follows it. */
const BLOCK_HEAD_BYTES = 13;
const CHECKED_FROM = 8;

/** Readers skip kinds that they do not know. */
export const BlockKind = { header: 1, chunk: 2, end: 3, meshes: 4 } as const;

export interface Block {
  kind: number;
  payload: Uint8Array;
  /** Where the whole block lies in the file. */
  start: number;
  end: number;
}

export const signature = (version: number): Uint8Array => Uint8Array.of(...MAGIC, version & 0xff, version >> 8);

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function writeBlock(kind: number, payload: Uint8Array): Uint8Array {
  const out = new ByteWriter(BLOCK_HEAD_BYTES + payload.length);
  out.buffer.set(MARKER);
  out.offset = CHECKED_FROM;
  out.u8(kind);
  out.u32(payload.length);
  out.buffer.set(payload, BLOCK_HEAD_BYTES);
  out.offset = MARKER.length;
  out.u32(checksum(out.buffer));
  return out.buffer;
}

const checksum = (block: Uint8Array): number => crc32.buf(block.subarray(CHECKED_FROM)) >>> 0;

const holds = (file: Uint8Array, at: number, wanted: number[]): boolean =>
  wanted.every((byte, i) => file[at + i] === byte);

/** What people are likely to pick by mistake. */
const OTHER_KINDS: [start: string, name: string][] = [
  ['\x89PNG', 'a PNG picture'],
  ['\xff\xd8\xff', 'a JPEG picture'],
  ['\x1aE\xdf\xa3', 'a WebM video'],
  ['PK\x03\x04', 'a ZIP archive, which must be unpacked first'],
  ['\x1f\x8b', 'a gzip archive, which must be unpacked first'],
  ['%PDF', 'a PDF document'],
  ['{"', 'JSON text'],
];

/** Returns the format version. The file's first `SIGNATURE_BYTES` are enough. */
export function readSignature(file: Uint8Array): number {
  if (file.length === 0) throw new ReplayError('is empty');
  if (!holds(file, 0, MAGIC.slice(0, file.length))) {
    if (String.fromCharCode(...file.subarray(1, SIGNATURE_BYTES)).includes('MARBLE')) {
      throw new ReplayError('is a replay that was altered by being treated as text: copy it again, as a binary file');
    }
    const kind = OTHER_KINDS.find(([start]) => holds(file, 0, bytesOf(start)));
    throw new ReplayError(`is not a Marble Arena replay${kind ? `: it looks like ${kind[1]}` : ''}`);
  }
  if (file.length < SIGNATURE_BYTES) throw new ReplayError('is truncated: it ends within its signature');
  const version = new ByteReader(file, MAGIC.length).u16();
  if (version === 0) throw new ReplayError('is damaged: there is no format version 0');
  if (version > FORMAT_VERSION) {
    throw new ReplayError(
      `has format version ${version}, which is newer than this release reads (${FORMAT_VERSION}): update Marble Arena`,
    );
  }
  return version;
}

/** The blocks whose checksums hold, in order. Whatever lies between them is damage. */
export function* intactBlocks(file: Uint8Array): Generator<Block> {
  checkFileSize(file.length);
  // A file made of false markers could otherwise have the same bytes summed again and again.
  let patienceBytes = 2 * file.length + 4 * MAX_BLOCK_BYTES;
  let start = SIGNATURE_BYTES;
  while (patienceBytes > 0) {
    start = file.indexOf(MARKER[0], start);
    if (start === -1 || start + BLOCK_HEAD_BYTES > file.length) return;
    if (holds(file, start, MARKER)) {
      const head = new ByteReader(file, start + MARKER.length);
      const [sum, kind, length] = [head.u32(), head.u8(), head.u32()];
      const end = head.offset + length;
      if (length <= MAX_BLOCK_BYTES && end <= file.length) {
        if (checksum(file.subarray(start, end)) === sum) {
          yield { kind, payload: file.subarray(head.offset, end), start, end };
          start = end;
          continue;
        }
        patienceBytes -= length;
      }
    }
    start++;
  }
}
