/**
 * Makes one file of several recordings of the same round, as from before and after a reload. No chunk depends on
 * another, so they need only be put in order. Where two recordings overlap, the later comer is cut to fit.
 */
import { ByteReader } from '../netcode/core/bytes';
import { BlockKind, intactBlocks, joinBytes, SIGNATURE_BYTES } from './format/blocks';
import { readChunkSpan, type Span } from './format/chunk';
import { Replay } from './replay';
import { endingOf, ReplayWriter } from './writer';

export interface Strip extends Span {
  /** One chunk, as it lies in a file. */
  block: Uint8Array;
}

/** A file, or some of one, taken apart. */
export interface Reel {
  /** The signature, the header and any meshes. */
  opening: Uint8Array;
  strips: Strip[];
}

/** `file` must start with an intact header. */
export function takeApart(file: Uint8Array): Reel {
  const [header, ...blocks] = intactBlocks(file);
  const strips = blocks
    .filter(({ kind }) => kind === BlockKind.chunk)
    .map(({ payload, start, end }) => ({ ...readChunkSpan(new ByteReader(payload)), block: file.slice(start, end) }));
  const { end } = blocks.findLast(({ kind }) => kind === BlockKind.meshes) ?? header;
  return { opening: file.slice(0, end), strips };
}

/** Ends a file that has only its opening and its chunks so far. */
export function endFile(
  opening: Uint8Array,
  blocks: readonly Uint8Array[],
  spans: readonly Span[],
): Uint8Array<ArrayBuffer> {
  return joinBytes([opening, ...blocks, endingOf(withoutMeshes(opening).subarray(SIGNATURE_BYTES), extentOf(spans))]);
}

function withoutMeshes(opening: Uint8Array): Uint8Array {
  const [header] = intactBlocks(opening);
  return opening.subarray(0, header?.end);
}

/** `spans` must be in order. */
export const extentOf = (spans: readonly Span[]): Span => ({
  firstFrame: spans[0].firstFrame,
  lastFrame: spans[spans.length - 1].lastFrame,
});

const inOrder = <Each extends Span>(spans: readonly Each[]): Each[] =>
  [...spans].sort((a, b) => a.firstFrame - b.firstFrame);

/** The same frames in the fewest spans, in order. */
export function joinSpans(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const { firstFrame, lastFrame } of inOrder(spans)) {
    const before = joined.at(-1);
    if (before && firstFrame <= before.lastFrame + 1) before.lastFrame = Math.max(before.lastFrame, lastFrame);
    else joined.push({ firstFrame, lastFrame });
  }
  return joined;
}

/** What a reel has besides the frames in `taken`. */
export function stripsOutside({ opening, strips }: Reel, taken: readonly Span[]): Strip[] {
  const runs = joinSpans(taken);
  return strips.flatMap((strip) => {
    const overlaps = runs.filter((run) => run.firstFrame <= strip.lastFrame && run.lastFrame >= strip.firstFrame);
    if (overlaps.length === 0) return [strip];
    if (overlaps[0].firstFrame <= strip.firstFrame && overlaps[0].lastFrame >= strip.lastFrame) return [];
    return cut(new Replay(joinBytes([withoutMeshes(opening), strip.block])), overlaps);
  });
}

function cut(replay: Replay, unwanted: readonly Span[]): Strip[] {
  const pieces: Uint8Array[] = [];
  const writer = new ReplayWriter(replay.header, (piece) => pieces.push(piece));
  for (let frame = replay.firstFrame; frame <= replay.lastFrame; frame++) {
    if (unwanted.some(({ firstFrame, lastFrame }) => frame >= firstFrame && frame <= lastFrame)) continue;
    const { view, players } = replay.at(frame);
    writer.add(view, players, replay.eventsBetween(frame - 1, frame));
  }
  writer.flush();
  return takeApart(joinBytes(pieces)).strips;
}

/** A whole file: all of the first reel, with its header, and whatever the others add. */
export function splice(reels: readonly Reel[]): Uint8Array {
  const strips = inOrder(reels.reduce<Strip[]>((taken, reel) => [...taken, ...stripsOutside(reel, taken)], []));
  return endFile(
    reels[0].opening,
    strips.map(({ block }) => block),
    strips,
  );
}
