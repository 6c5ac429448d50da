/**
 * The recent past of every entity, for rolling back. Each frame has a page, with the states that changed on it one
 * after another, so a thousand bodies are saved into one stretch of memory. A resting body costs nothing, and pages
 * are used again, so a moving one soon allocates nothing.
 */
import { ByteReader, ByteWriter, checksum } from './bytes';
import { isBody, nameOf, type EntityId } from './entities';
import type { Game } from './game';
import { hash } from './random';
import { SAVE_ROOM, saveInto, type InitialStates } from './states';

/** The frame of a state that has been so from the beginning. */
const BEGINNING = -1;
/** On a page each state comes after its length. So none is at offset zero, which stands for no state. */
const LENGTH_BYTES = 2;

const scratch = new ByteWriter(SAVE_ROOM);

class Page {
  out = new ByteWriter(2 * SAVE_ROOM);
  /** Each state's offset, by the index of its entity's track. */
  places = new Int32Array(0);

  makeRoom(tracks: number): void {
    if (this.places.length < tracks) {
      const places = new Int32Array(2 * tracks);
      places.set(this.places);
      this.places = places;
    }
    if (this.out.offset + SAVE_ROOM <= this.out.buffer.length) return;
    const { buffer, offset } = this.out;
    this.out = new ByteWriter(2 * buffer.length);
    this.out.buffer.set(buffer);
    this.out.offset = offset;
  }

  placeOf({ index }: Track): number {
    return index < this.places.length ? this.places[index] : 0;
  }
}

/** An entity that has changed at all. */
interface Track {
  readonly entity: EntityId;
  readonly index: number;
  readonly initialSum: number;
  newestFrame: number;
  /** Its last state from before the oldest page, unless that page has one. */
  old: Uint8Array;
  oldFrame: number;
}

export class History {
  /** Those that have changed at all. */
  readonly bodies: EntityId[] = [];

  private readonly tracks: Track[] = [];
  private readonly recordTracks: Track[] = [];
  /** By entity id. */
  private readonly byEntity: (Track | undefined)[] = [];
  /** From `firstFrame` on. A frame on which nothing changed may have none. */
  private readonly pages: (Page | undefined)[] = [];
  private readonly sparePages: Page[] = [];
  private firstFrame = 0;
  private neededFrame = BEGINNING;
  /** Where `find` found a state. */
  private readonly found = { bytes: scratch.buffer, start: 0, end: 0 };

  constructor(
    private readonly game: Game,
    private readonly initial: InitialStates,
  ) {}

  /** Stores the entity's present state as that of `frame`, which must be its newest. */
  record(entity: EntityId, frame: number): void {
    const track = this.byEntity[entity] ?? this.newTrack(entity);
    const page = this.pages[frame - this.firstFrame] ?? this.newPage(frame);
    page.makeRoom(this.tracks.length);
    const { out } = page;
    const start = (page.places[track.index] = out.offset += LENGTH_BYTES);
    const length = saveInto(out, this.game, entity);
    out.buffer[start - 2] = length;
    out.buffer[start - 1] = length >> 8;
    track.newestFrame = frame;
  }

  /** Nobody will ask for an earlier frame than this again. */
  forgetBefore(frame: number): void {
    const { pages } = this;
    this.neededFrame = frame;
    for (; pages.length > 0 && this.firstFrame < frame; this.firstFrame++) {
      const [page, next] = pages;
      for (let i = 0; page && i < this.tracks.length; i++) {
        const track = this.tracks[i];
        if (page.placeOf(track) === 0 || next?.placeOf(track)) continue;
        track.old = this.copy(track, this.firstFrame);
        track.oldFrame = this.firstFrame;
      }
      this.recycle(pages.shift());
    }
  }

  /** Puts every entity back as it was after `frame`, and forgets what came later. */
  rewind(frame: number): void {
    for (const track of this.tracks) {
      if (track.newestFrame > frame) track.newestFrame = this.restore(track, frame, this.game);
    }
    while (this.pages.length > 0 && this.firstFrame + this.pages.length - 1 > frame) this.recycle(this.pages.pop());
  }

  // These four are for a rollback that takes one body at a time.

  rewindRecords(frame: number): void {
    for (const track of this.recordTracks) {
      if (track.newestFrame <= frame) continue;
      this.forgetAfter(track.entity, frame);
      this.restore(track, frame, this.game);
    }
  }

  recall(body: EntityId, frame: number): void {
    this.restore(this.byEntity[body] ?? this.newTrack(body), frame, this.game);
  }

  holds(body: EntityId, frame: number): boolean {
    this.find(this.byEntity[body] ?? this.newTrack(body), frame);
    const { bytes, start, end } = this.found;
    scratch.offset = 0;
    if (saveInto(scratch, this.game, body) !== end - start) return false;
    for (let at = start; at < end; at++) if (bytes[at] !== scratch.buffer[at - start]) return false;
    return true;
  }

  forgetAfter(entity: EntityId, frame: number): void {
    const track = this.byEntity[entity];
    if (!track || track.newestFrame <= frame) return;
    for (let later = frame + 1; later <= track.newestFrame; later++) {
      const page = this.pages[later - this.firstFrame];
      if (page?.placeOf(track)) page.places[track.index] = 0;
    }
    track.newestFrame = this.find(track, frame);
  }

  /** One number for all bodies after a frame, and how many of them changed in it. One as at the beginning adds nothing. */
  digest(frame: number): { sum: number; movingBodies: number } {
    let [sum, movingBodies] = [0, 0];
    for (const track of this.tracks) {
      if (!isBody(track.entity)) continue;
      if (this.find(track, frame) === frame) movingBodies++;
      const { bytes, start, end } = this.found;
      sum = (sum + Math.imul(checksum(bytes, start, end) - track.initialSum, hash(track.entity) | 1)) >>> 0;
    }
    return { sum, movingBodies };
  }

  stateAt(entity: EntityId, frame: number): Uint8Array {
    const track = this.byEntity[entity];
    return track ? this.copy(track, this.needed(frame)) : this.initialOf(entity);
  }

  lastChange(entity: EntityId, through = Infinity): number {
    const track = this.byEntity[entity];
    if (!track) return BEGINNING;
    return track.newestFrame <= through ? track.newestFrame : this.find(track, through);
  }

  /** Gives another game the entities that changed in exactly this frame. */
  replayFrame(frame: number, into: Game): void {
    const page = this.pages[frame - this.firstFrame];
    for (const track of page ? this.tracks : []) if (page!.placeOf(track) !== 0) this.restore(track, frame, into);
  }

  /** Leaves the state that holds after `frame` in `found`, and returns the frame on which it came to be. */
  private find(track: Track, frame: number): number {
    const { found, pages, firstFrame } = this;
    for (let each = Math.min(frame, track.newestFrame); each >= firstFrame; each--) {
      const page = pages[each - firstFrame];
      const place = page ? page.placeOf(track) : 0;
      if (place === 0) continue;
      found.bytes = page!.out.buffer;
      found.start = place;
      found.end = place + (found.bytes[place - 2] | (found.bytes[place - 1] << 8));
      return each;
    }
    found.bytes = track.old;
    found.start = 0;
    found.end = track.old.length;
    return track.oldFrame;
  }

  private restore(track: Track, frame: number, into: Game): number {
    const changedFrame = this.find(track, this.needed(frame));
    into.restore(track.entity, new ByteReader(this.found.bytes, this.found.start, this.found.end));
    return changedFrame;
  }

  private copy(track: Track, frame: number): Uint8Array {
    this.find(track, frame);
    return this.found.bytes.slice(this.found.start, this.found.end);
  }

  private needed(frame: number): number {
    if (frame < this.neededFrame) throw new RangeError(`frame ${frame} has left the history`);
    return frame;
  }

  private newTrack(entity: EntityId): Track {
    const { tracks, byEntity } = this;
    const old = this.initialOf(entity);
    const track = {
      entity,
      index: tracks.length,
      initialSum: checksum(old),
      newestFrame: BEGINNING,
      old,
      oldFrame: BEGINNING,
    };
    tracks.push(track);
    if (isBody(entity)) this.bodies.push(entity);
    else this.recordTracks.push(track);
    // An engine turns an array with a long gap into a slow dictionary.
    while (byEntity.length < entity) byEntity.push(undefined);
    return (byEntity[entity] = track);
  }

  private newPage(frame: number): Page {
    const { pages } = this;
    if (pages.length === 0) this.firstFrame = frame;
    for (; frame < this.firstFrame; this.firstFrame--) pages.unshift(undefined);
    while (pages.length < frame - this.firstFrame) pages.push(undefined);
    return (pages[frame - this.firstFrame] = this.sparePages.pop() ?? new Page());
  }

  private recycle(page: Page | undefined): void {
    if (!page) return;
    page.out.offset = 0;
    page.places.fill(0, 0, this.tracks.length);
    this.sparePages.push(page);
  }

  private initialOf(entity: EntityId): Uint8Array {
    const initial = this.initial.get(entity);
    if (!initial) throw new RangeError(`${nameOf(entity)} is not one of the game's entities`);
    return initial;
  }
}
