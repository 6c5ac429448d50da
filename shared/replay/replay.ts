/**
 * An opened file. Any frame can be asked for, at the cost of inflating the one chunk that holds it. Nothing is
 * simulated: the frames come back as the same plain views that the live game gives to the renderer.
 */
import type { Raced } from '../game/arenas/fingerprint';
import { EventKind } from '../game/events';
import { ARENA_IDS, isArenaHash, MODES, phaseAt, type Setup } from '../game/setup';
import { DecodeError } from '../netcode/core/bytes';
import { MAX_SEATS, type Seat } from '../netcode/core/entities';
import { attempt, listContents, type Contents, type ListedChunk } from './contents';
import { readChunk, type Chunk } from './format/chunk';
import { isMark, type RecordedEvent } from './format/events';
import { ReplayError } from './format/limits';
import { pitAt } from './format/pit';
import type { Header } from './format/schemas';
import { readMeshes, restoreArena } from './format/stored-arena';
import { isOfSeat } from './format/things';
import { sceneAt } from './format/tracks';
import { findMissing, type Missing } from './missing';
import { summarise, type Snapshot, type Summary } from './summary';

/** Enough to play across a boundary in either direction. */
const CACHED_CHUNKS = 3;
/** A checksum catches accidents, so a file with many chunks that pass it and still cannot be read was made that way. */
const MAX_UNREADABLE_CHUNKS = 32;

export class Replay {
  readonly header: Header;
  readonly arena: Raced;
  /** A mode or arena that this release lacks is stood in for here. The header has its real name. A race has its last end. */
  readonly setup: Setup;
  readonly summary: Summary;
  /** The gems, knock-outs, goals, checkpoints and finishes of the whole file, in order. */
  readonly marks: RecordedEvent[];
  /** How many times a chunk has been inflated. */
  chunksRead = 0;

  private readonly contents: Contents;
  private readonly lacksMeshes: boolean;
  private readonly cache = new Map<ListedChunk, Chunk>();
  private readonly unreadable: ListedChunk[] = [];

  /**
   * Throws a ReplayError if nothing in the file can be played. Whoever is still on the round's arena can give it as
   * `inPlay`. If it is a player's, the file's copy, which can take most of a second to read, is then passed over.
   */
  constructor(
    readonly file: Uint8Array,
    inPlay?: Raced,
  ) {
    this.contents = listContents(file);
    const { arena, mode, warmUp, startFrame, endFrame } = (this.header = this.contents.header);
    const known = isArenaHash(arena.id) && arena.id === inPlay?.id ? inPlay : undefined;
    const meshes = known ? [] : attempt(() => readMeshes(arena, this.contents.meshParts));
    this.lacksMeshes = meshes instanceof DecodeError;
    this.arena = known ?? restoreArena(arena, meshes instanceof DecodeError ? [] : meshes);
    this.setup = {
      round: 1,
      seed: 0,
      mode: MODES.find((known) => known === mode) ?? MODES[0],
      arena: ARENA_IDS.find((known) => known === arena.id) ?? ARENA_IDS[0],
      warmUp,
      startFrame,
      endFrame,
    };
    const last = this.at(Infinity);
    this.setup = last.view.setup;
    this.marks = this.contents.chunks.flatMap(({ marks }) => marks.filter(isMark));
    const atTimeUp = warmUp ? last : this.at(this.setup.endFrame);
    const atFinishes = warmUp ? [] : this.finishesMissingFrom(atTimeUp);
    this.summary = summarise(this.header, this.firstFrame, { atTimeUp, last, atFinishes });
  }

  get version(): number {
    return this.contents.version;
  }

  /** The runs of frames that can be played, one for each chunk. */
  get spans(): readonly { firstFrame: number; lastFrame: number }[] {
    return this.contents.chunks;
  }

  get firstFrame(): number {
    return this.spans[0].firstFrame;
  }

  get lastFrame(): number {
    return this.spans[this.spans.length - 1].lastFrame;
  }

  /** As far as is known. A chunk whose checksum holds is trusted until it is read. */
  get missing(): Missing {
    return findMissing(this.contents, this.unreadable, this.lacksMeshes);
  }

  /** `frame` if it is in the file. If not, the next that is in the given direction, or else the nearest. */
  nearest(frame: number, direction: 1 | -1 = 1): number {
    const { firstFrame, lastFrame } = this.spans[this.indexOf(frame, direction)];
    return Math.max(firstFrame, Math.min(lastFrame, frame));
  }

  /** The frame that `nearest` gives: the whole of it, or far more cheaply only one seat's marble and progress. */
  at(wanted: number, onlySeat?: Seat): Snapshot {
    for (;;) {
      if (this.spans.length === 0) throw new ReplayError('is truncated or damaged: none of its frames can be read');
      const listed = this.contents.chunks[this.indexOf(wanted, 1)];
      const frame = this.nearest(wanted);
      const chunk = this.read(listed);
      if (!chunk) continue;
      const isWhole = onlySeat === undefined;
      const tracks = isWhole ? chunk.tracks : chunk.tracks.filter(({ kind, id }) => isOfSeat(kind, id, onlySeat));
      const { raceFrames, ...scene } = sceneAt(tracks, frame - listed.firstFrame, this.header.vocabulary);
      if (chunk.pit && isWhole) scene.pit = pitAt(chunk.pit, frame - listed.firstFrame);
      const setup =
        raceFrames === undefined ? this.setup : { ...this.setup, endFrame: this.setup.startFrame + raceFrames };
      return { view: { frame, setup, phase: phaseAt(setup, frame), ...scene }, players: chunk.players };
    }
  }

  /** Those that settled after one frame, up to and including another. */
  eventsBetween(after: number, through: number): RecordedEvent[] {
    return this.contents.chunks
      .slice(this.indexOf(after + 1, 1), this.indexOf(through, -1) + 1)
      .flatMap((listed) => this.read(listed)?.events ?? [])
      .filter(({ settledFrame }) => settledFrame > after && settledFrame <= through);
  }

  /** Reads every chunk, after which `missing` is certain. */
  verify(): void {
    for (const { firstFrame } of [...this.spans]) this.at(firstFrame);
  }

  /** It reads no more than a chunk for each finisher who left early. */
  private finishesMissingFrom({ view: { racers = [] } }: Snapshot): Snapshot[] {
    const isThere = ({ subject, value }: RecordedEvent): boolean =>
      racers.some(({ seat, splits }) => seat === subject && splits.at(-1) === value);
    return this.marks
      .filter((mark) => mark.kind === EventKind.finish && !isThere(mark))
      .slice(0, 2 * MAX_SEATS)
      .map(({ settledFrame }) => this.at(settledFrame));
  }

  private indexOf(frame: number, direction: 1 | -1): number {
    const { spans } = this;
    let [low, high] = [0, spans.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (spans[middle].lastFrame < frame) low = middle + 1;
      else high = middle;
    }
    return direction === -1 && low > 0 && spans[low].firstFrame > frame ? low - 1 : low;
  }

  /** A chunk that cannot be read is struck from the contents. */
  private read(listed: ListedChunk): Chunk | undefined {
    const { cache, contents } = this;
    const chunk = cache.get(listed) ?? this.inflate(listed);
    if (chunk instanceof DecodeError) {
      if (this.unreadable.push(listed) > MAX_UNREADABLE_CHUNKS) {
        throw new ReplayError(`has more than ${MAX_UNREADABLE_CHUNKS} invalid chunks: ${chunk.message}`);
      }
      contents.chunks = contents.chunks.filter((other) => other !== listed);
      return undefined;
    }
    // A Map keeps its order, so putting a chunk in again makes it the newest.
    cache.delete(listed);
    cache.set(listed, chunk);
    if (cache.size > CACHED_CHUNKS) cache.delete([...cache.keys()][0]);
    return chunk;
  }

  private inflate(listed: ListedChunk): Chunk | DecodeError {
    this.chunksRead++;
    return attempt(() => readChunk(listed, this.header.vocabulary));
  }
}
