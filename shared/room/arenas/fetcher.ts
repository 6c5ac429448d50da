/** A client's end of the arenas in a room: it fetches those that the room plays, one at a time, and keeps no others. */
import type { ArenaHash } from '../../game/setup';
import { ArenaLine, Download, type LineEnd } from './line';
import { MAX_PACKED_BYTES } from './packing';

export class ArenaFetcher {
  private line?: ArenaLine;
  private downloads: Download[] = [];

  /** `find` is for the arenas that the room asks this client for. */
  constructor(private readonly find: LineEnd['find'] = () => undefined) {}

  /** Call for each new socket. What has come is kept. */
  connect(send: LineEnd['send']): void {
    this.line = new ArenaLine({ send, find: this.find });
  }

  /** The most urgent first. One that failed is tried again. */
  want(hashes: readonly ArenaHash[]): void {
    this.downloads = hashes.map((hash) => {
      const begun = this.downloadOf(hash);
      return begun && !begun.failure ? begun : new Download(hash, admit);
    });
  }

  /** Puts it first, and begins it if need be. */
  hurry(hash: ArenaHash): Download {
    const download = this.downloadOf(hash) ?? new Download(hash, admit);
    this.downloads = [download, ...this.downloads.filter((other) => other !== download)];
    return download;
  }

  downloadOf(hash: ArenaHash): Download | undefined {
    return this.downloads.find((download) => download.hash === hash);
  }

  hear(frame: Uint8Array, nowMs: number): void {
    this.line?.hear(frame, nowMs);
  }

  update(nowMs: number): void {
    if (!this.line) return;
    this.line.download = this.downloads.find(({ isComplete, failure }) => !isComplete && !failure);
    this.line.update(nowMs);
  }
}

const admit = (size: number): string | undefined => (size > MAX_PACKED_BYTES ? 'It is too large.' : undefined);
