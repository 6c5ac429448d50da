/**
 * The players' arenas that one room holds: packed, as they travel, and never opened here. One more may be on its way
 * in. Each counts against the room's bounds and the host's from the moment that its size is known until it is dropped.
 */
import type { ArenaHash } from '../../game/setup';
import { MAX_CUP_ROUNDS } from '../cup/plan';
import type { ArenaCard } from '../messages';
import { Download } from './line';
import { MAX_PACKED_BYTES, megabytes } from './packing';

/** Enough to change from one of the largest to another. */
export const MAX_ROOM_ARENA_BYTES = 2 * MAX_PACKED_BYTES;
/** Enough to change from one cup to another. */
const MAX_ROOM_ARENAS = 2 * MAX_CUP_ROUNDS + 2;
/** So that a host who tries another arena can go back at once. */
export const UNUSED_KEPT_MS = 60_000;

export interface PackedArena {
  card: ArenaCard;
  packed: Uint8Array;
}

/** What a room needs of the machine that it is on. */
export interface ArenaServices {
  /** One of the host's own set. */
  onShelf(hash: ArenaHash): PackedArena | undefined;
  /** Returns the reason, if the host will not take an upload of this size now. */
  reserve(bytes: number): string | undefined;
  release(bytes: number): void;
  /** Checks the hash and reads the file, without holding up any room. Rejects with a sentence. */
  vet(hash: ArenaHash, packed: Uint8Array): Promise<ArenaCard>;
}

export interface Upload {
  readonly download: Download;
  reservedBytes: number;
  isBeingVetted?: boolean;
  /** Why it will not do. */
  fault?: string;
}

export class ArenaStock {
  upload?: Upload;
  private readonly held = new Map<ArenaHash, PackedArena & { usedAtMs: number }>();
  private inUse: readonly ArenaHash[] = [];
  private nowMs = 0;

  constructor(private readonly services: ArenaServices) {}

  find(hash: ArenaHash): PackedArena | undefined {
    return this.held.get(hash) ?? this.services.onShelf(hash);
  }

  /**
   * Begins to take this arena in, or goes on with what has come of it. Undefined while another is being vetted, since
   * a room may have only one in the host's queue.
   */
  expect(hash: ArenaHash): Upload | undefined {
    if (this.upload?.download.hash === hash) return this.upload;
    if (this.upload?.isBeingVetted) return undefined;
    this.dropUpload();
    const upload: Upload = { download: new Download(hash, (size) => this.admit(upload, size)), reservedBytes: 0 };
    return (this.upload = upload);
  }

  /** One that is being vetted ends by itself. */
  dropUpload(): void {
    if (!this.upload || this.upload.isBeingVetted) return;
    this.services.release(this.upload.reservedBytes);
    this.upload = undefined;
  }

  tick(nowMs: number, inUse: readonly ArenaHash[]): void {
    this.nowMs = nowMs;
    this.inUse = inUse;
    for (const [hash, arena] of this.held) {
      if (inUse.includes(hash)) arena.usedAtMs = nowMs;
      else if (nowMs - arena.usedAtMs > UNUSED_KEPT_MS) this.drop(hash);
    }
    const { upload } = this;
    if (upload?.download.isComplete && !upload.isBeingVetted && !upload.fault) this.vet(upload);
  }

  close(): void {
    for (const hash of this.held.keys()) this.drop(hash);
    this.services.release(this.upload?.reservedBytes ?? 0);
    this.upload = undefined;
  }

  private admit(upload: Upload, size: number): string | undefined {
    this.services.release(upload.reservedBytes);
    upload.reservedBytes = 0;
    if (size > MAX_PACKED_BYTES) return `An arena can take at most ${megabytes(MAX_PACKED_BYTES)}.`;
    const fits = (): boolean =>
      this.held.size < MAX_ROOM_ARENAS &&
      [...this.held.values()].reduce((sum, { packed }) => sum + packed.length, size) <= MAX_ROOM_ARENA_BYTES;
    for (const hash of this.held.keys()) if (!fits() && !this.inUse.includes(hash)) this.drop(hash);
    if (!fits()) return `A room's arenas can take at most ${megabytes(MAX_ROOM_ARENA_BYTES)} together.`;
    const refusal = this.services.reserve(size);
    if (!refusal) upload.reservedBytes = size;
    return refusal;
  }

  private vet(upload: Upload): void {
    const { hash, bytes: packed = new Uint8Array() } = upload.download;
    upload.isBeingVetted = true;
    this.services.vet(hash, packed).then(
      (card) => {
        // The room may have closed meanwhile.
        if (this.upload !== upload) return;
        this.upload = undefined;
        this.held.set(hash, { card, packed, usedAtMs: this.nowMs });
      },
      (error: Error) => Object.assign(upload, { isBeingVetted: false, fault: error.message }),
    );
  }

  private drop(hash: ArenaHash): void {
    this.services.release(this.held.get(hash)!.packed.length);
    this.held.delete(hash);
  }
}
