/** What this host gives one room for players' arenas, out of what all its rooms share. */
import type { ArenaServices } from '../../shared/room/arenas/stock';
import {
  HOST_SENDING_RATE,
  MAX_HOST_ARENA_BYTES,
  PROCESS_RATE,
  RateLimit,
  ROOM_SENDING_RATE,
  UPLOAD_RATE,
} from '../limits';
import { arenaBytes, refusals } from '../metrics/metrics';
import type { Shelf } from './shelf';
import { vetArena } from './vetting';

const hostSending = new RateLimit(HOST_SENDING_RATE);
let reservedBytes = 0;

function refuse(message: string): string {
  refusals.inc({ reason: 'arena' });
  return message;
}

export class RoomServices implements ArenaServices {
  readonly starts = new RateLimit(PROCESS_RATE);
  private readonly closing = new AbortController();
  private readonly uploads = new RateLimit(UPLOAD_RATE);
  private readonly sending = new RateLimit(ROOM_SENDING_RATE);

  constructor(readonly onShelf: Shelf['get']) {}

  reserve(bytes: number): string | undefined {
    if (!this.uploads.allows()) return refuse('This room has been sent too many arenas. Try again in a moment.');
    if (reservedBytes + bytes > MAX_HOST_ARENA_BYTES) {
      return refuse('The host has no memory left for players’ arenas. Try a smaller one, or try again later.');
    }
    arenaBytes.set((reservedBytes += bytes));
  }

  release(bytes: number): void {
    arenaBytes.set((reservedBytes -= bytes));
  }

  vet: ArenaServices['vet'] = (hash, packed) =>
    vetArena(hash, packed, this.closing.signal).catch((error: Error) => {
      throw this.closing.signal.aborted ? error : new Error(refuse(`The host refused that arena: ${error.message}.`));
    });

  close(): void {
    this.closing.abort();
  }

  /** The room's own share is asked first, so that one room cannot use up the host's. */
  maySend(bytes: number): boolean {
    return this.sending.allows(undefined, bytes) && hostSending.allows(undefined, bytes);
  }
}
