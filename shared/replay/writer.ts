/**
 * Writes one file, a chunk at a time. What it has handed out so far is always a file that plays, so a recording that
 * is cut off loses only the chunk that was being filled.
 */
import type { WorldView } from '../game/view';
import { ByteWriter, NO_BYTES } from '../netcode/core/bytes';
import type { TimedEvent } from '../netcode/core/game';
import { BlockKind, joinBytes, signature, writeBlock } from './format/blocks';
import { writeChunk, type ChunkDraft, type Span } from './format/chunk';
import { FORMAT_2_LIMITS, REPLAY_FRAMES_PER_SECOND } from './format/limits';
import { pack, toJson } from './format/packing';
import { PitBuilder } from './format/pit';
import type { Header, Player } from './format/schemas';
import { meshSizesIn } from './format/stored-arena';
import { TrackBuilder } from './format/tracks';

/** Longer chunks compress a little better. Shorter ones lose less when a tab closes, and make a seek cheaper. */
export const CHUNK_FRAMES = 3 * REPLAY_FRAMES_PER_SECOND;

function oldestFormatFor({ arena }: Header, headerBytes: number): number {
  const meshes = meshSizesIn(arena);
  const total = (count: 'triangleCount' | 'vertexCount'): number => meshes.reduce((sum, mesh) => sum + mesh[count], 0);
  const most = FORMAT_2_LIMITS;
  if (headerBytes > most.headerBytes || arena.solids.length > most.solids) return 3;
  if (total('triangleCount') > most.triangles || total('vertexCount') > most.vertices) return 3;
  return arena.course || meshes.length > 0 ? 2 : 1;
}

export class ReplayWriter {
  private readonly headerBlock: Uint8Array;
  private readonly version: number;
  private draft?: ChunkDraft;
  private written?: Span;

  /** `output` is given the file piece by piece. */
  constructor(
    header: Header,
    private readonly output: (bytes: Uint8Array) => void,
    private readonly meshBlocks = NO_BYTES,
  ) {
    const json = toJson(header);
    this.version = oldestFormatFor(header, json.length);
    this.headerBlock = writeBlock(BlockKind.header, pack(json));
  }

  /** Frames must rise, and may skip. `players` should be the same array for as long as nobody changes. */
  add(view: WorldView, players: readonly Player[], events: readonly TimedEvent[]): void {
    const open = this.draft;
    const { frame, setup, pit, racers } = view;
    const takesPit = pit ? open?.pit?.hasRoomFor(pit) : !open?.pit;
    if (open && (frame !== open.firstFrame + open.tracks.rows || players !== open.players || !takesPit)) this.flush();
    const draft = (this.draft ??= {
      firstFrame: frame,
      players,
      events: [],
      tracks: new TrackBuilder(),
      pit: pit && new PitBuilder(pit),
    });
    draft.tracks.add(racers ? { ...view, raceFrames: setup.endFrame - setup.startFrame } : view);
    if (pit) draft.pit?.add(pit);
    for (const event of events) draft.events.push({ ...event, settledFrame: frame });
    if (draft.tracks.rows === CHUNK_FRAMES) this.flush();
  }

  flush(): void {
    const { draft, written } = this;
    if (!draft) return;
    this.draft = undefined;
    const lastFrame = draft.firstFrame + draft.tracks.rows - 1;
    this.written = { firstFrame: (written ?? draft).firstFrame, lastFrame };
    const block = writeBlock(BlockKind.chunk, writeChunk(draft));
    this.output(written ? block : joinBytes([signature(this.version), this.headerBlock, this.meshBlocks, block]));
  }

  close(): void {
    this.flush();
    if (this.written) this.output(endingOf(this.headerBlock, this.written));
  }
}

/** The header is written again, as the one block without which nothing else can be played. */
export function endingOf(headerBlock: Uint8Array, { firstFrame, lastFrame }: Span): Uint8Array {
  const span = new ByteWriter(8);
  span.u32(firstFrame);
  span.u32(lastFrame);
  return joinBytes([headerBlock, writeBlock(BlockKind.end, span.buffer)]);
}
