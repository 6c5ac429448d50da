/** One pass over a file that finds its header and lists its chunks, without inflating any of them. */
import { ByteReader, DecodeError } from '../netcode/core/bytes';
import { BlockKind, intactBlocks, readSignature, SIGNATURE_BYTES } from './format/blocks';
import { readChunkHead, type ChunkHead } from './format/chunk';
import {
  MAX_CHUNKS,
  MAX_HEADER_BYTES,
  MAX_MARKS,
  MAX_MESH_BYTES,
  MAX_TRIANGLES,
  MAX_VERTICES,
  ReplayError,
} from './format/limits';
import { fromJson, unpack } from './format/packing';
import { headerSchema, type Header } from './format/schemas';
import { meshSizesIn } from './format/stored-arena';

/** A file has two. More than that is not worth inflating. */
const HEADER_TRIES = 2;

export interface ListedChunk extends ChunkHead {
  /** Something unreadable lies between the chunk before and this one. */
  afterDamage: boolean;
}

export interface Contents {
  version: number;
  header: Header;
  /** The payloads of its blocks of meshes. */
  meshParts: Uint8Array[];
  chunks: ListedChunk[];
  /** What the end block says was recorded. A file that has none was cut short. */
  recorded?: { firstFrame: number; lastFrame: number };
  damagedBytes: number;
  /** After the end block. */
  extraBytes: number;
}

/** Returns what `read` returns, or the DecodeError that it throws. */
export function attempt<T>(read: () => T): T | DecodeError {
  try {
    return read();
  } catch (error) {
    if (error instanceof DecodeError) return error;
    throw error;
  }
}

export function listContents(file: Uint8Array): Contents {
  const version = readSignature(file);
  const header = findHeader(file);
  checkMeshSizes(header);
  const contents: Contents = { version, header, meshParts: [], chunks: [], damagedBytes: 0, extraBytes: 0 };
  let readTo = SIGNATURE_BYTES;
  let damagedBytesBefore = 0;
  let marks = 0;
  let meshBytes = 0;
  for (const { kind, payload, start, end } of intactBlocks(file)) {
    contents.damagedBytes += start - readTo;
    readTo = end;
    if (kind === BlockKind.end && payload.length >= 8) {
      const from = new ByteReader(payload);
      contents.recorded = { firstFrame: from.u32(), lastFrame: from.u32() };
      contents.extraBytes = file.length - end;
      break;
    }
    if (kind === BlockKind.meshes) {
      contents.meshParts.push(payload);
      meshBytes += end - start;
      if (meshBytes > MAX_MESH_BYTES)
        throw new ReplayError(`has more than the limit of ${MAX_MESH_BYTES} bytes of meshes`);
    }
    if (kind !== BlockKind.chunk) continue;
    const head = attempt(() => readChunkHead(payload, header.vocabulary));
    if (head instanceof DecodeError || head.firstFrame <= (contents.chunks.at(-1)?.lastFrame ?? -1)) {
      contents.damagedBytes += end - start;
      continue;
    }
    contents.chunks.push({ ...head, afterDamage: contents.damagedBytes > damagedBytesBefore });
    damagedBytesBefore = contents.damagedBytes;
    marks += head.marks.length;
    if (contents.chunks.length > MAX_CHUNKS) throw new ReplayError(`has more than the limit of ${MAX_CHUNKS} chunks`);
    if (marks > MAX_MARKS)
      throw new ReplayError(`has more than the limit of ${MAX_MARKS} gems, knock-outs, goals and gates`);
  }
  return contents;
}

function checkMeshSizes({ arena }: Header): void {
  const sizes = meshSizesIn(arena);
  const check = (count: 'triangleCount' | 'vertexCount', limit: number, what: string): void => {
    const total = sizes.reduce((sum, size) => sum + size[count], 0);
    if (total > limit) throw new ReplayError(`has an arena of ${total} ${what}, above the limit of ${limit}`);
  };
  check('triangleCount', MAX_TRIANGLES, 'triangles');
  check('vertexCount', MAX_VERTICES, 'vertices');
}

function findHeader(file: Uint8Array): Header {
  const faults: string[] = [];
  for (const { kind, payload } of intactBlocks(file)) {
    if (kind === BlockKind.end || faults.length === HEADER_TRIES) break;
    if (kind !== BlockKind.header) continue;
    const header = attempt(() => fromJson(headerSchema, unpack(payload, MAX_HEADER_BYTES)));
    if (!(header instanceof DecodeError)) return header;
    faults.push(header.message);
  }
  if (faults.length > 0) throw new ReplayError(`has an invalid header: ${faults[0]}`);
  throw new ReplayError('is truncated or damaged: its header, which holds the arena, cannot be read');
}
