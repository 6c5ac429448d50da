/** Takes files apart and puts them together with true checksums, as another program or a later release might. */
import { ByteReader } from '../../netcode/core/bytes';
import { BlockKind, intactBlocks, joinBytes, SIGNATURE_BYTES, writeBlock, type Block } from '../format/blocks';
import { readChunkHead } from '../format/chunk';
import { pack, toJson, unpack } from '../format/packing';
import type { Header } from '../format/schemas';
import { todaysVocabulary } from '../format/vocabulary';

export const blocksOf = (file: Uint8Array): Block[] => [...intactBlocks(file)];
export const chunksOf = (file: Uint8Array): Block[] => blocksOf(file).filter(({ kind }) => kind === BlockKind.chunk);

export function withPayloads(file: Uint8Array, kind: number, change: (payload: Uint8Array, nth: number) => Uint8Array) {
  let nth = 0;
  const blocks = blocksOf(file).map((block) =>
    writeBlock(block.kind, block.kind === kind ? change(block.payload.slice(), nth++) : block.payload),
  );
  return joinBytes([file.subarray(0, SIGNATURE_BYTES), ...blocks]);
}

export function withHeader(file: Uint8Array, change: (header: Header) => void) {
  return withPayloads(file, BlockKind.header, (payload) => {
    const header = JSON.parse(new TextDecoder().decode(unpack(payload, new ByteReader(payload).u32())));
    change(header);
    return pack(toJson(header));
  });
}

/** `change` is given the compressed part of each chunk. */
export function withPacked(file: Uint8Array, change: (packed: Uint8Array, nth: number) => Uint8Array) {
  return withPayloads(file, BlockKind.chunk, (payload, nth) => {
    const { packed } = readChunkHead(payload, todaysVocabulary());
    return joinBytes([payload.subarray(0, payload.length - packed.length), change(packed, nth)]);
  });
}
