/** What the host accepts. Anything beyond is refused at once, so that no one sender can slow the rooms of others. */
export const MAX_ROOMS = 100;
/** Emptied rooms whose settings are kept, on one host and in one Redis. Beyond it the oldest is forgotten early. */
export const MAX_EMPTIED_ROOMS = 10_000;
/** Open TCP connections of any kind. */
export const MAX_CONNECTIONS = 4096;
/** One WebSocket message, or the body of one HTTP request. */
export const MAX_MESSAGE_BYTES = 4096;
/** The frames that one WebSocket message may come in. Each costs as much to read as a message, even an empty one. */
export const MAX_MESSAGE_FRAGMENTS = 16;
/** Unanswered requests on one connection. Browsers and proxies send one at a time. */
export const MAX_PIPELINED_REQUESTS = 8;
/** A download of which nothing is read for this long gives up its connection and its file. */
export const STALLED_SECONDS = 30;
/** For a request to arrive whole, and for a reserved place to be taken. */
export const PATIENCE_SECONDS = 10;
/** A client that leaves this much unread is dropped, and may come back with its token. */
export const MAX_UNREAD_BYTES = 256 * 1024;

const MEBIBYTE = 2 ** 20;
/** Players' arenas in all rooms together, packed, with those that are on their way in. */
export const MAX_HOST_ARENA_BYTES = 256 * MEBIBYTE;
/** The host's own set, from `--arenas`. */
export const MAX_SHELF_ARENAS = 200;
export const MAX_SHELF_BYTES = 128 * MEBIBYTE;
/** Rooms in which the host simulates a player's arena. Each has a process, and one more vets new arenas. */
export const MAX_ARENA_SERVERS = 8;
export const MAX_ARENA_PROCESS_BYTES = 512 * MEBIBYTE;
/** For such a process to read an arena, to build it, or to do one tick. */
export const MAX_ARENA_WORK_SECONDS = 30;
/** Of ten seconds. A server that is at work for more than this is not keeping up. */
export const MAX_BUSY_SHARE = 0.9;

export interface Rate {
  perSecond: number;
  burst: number;
}

/** Per socket and per data channel. Play takes about 35, and the burst covers what piles up during a stall. */
export const MESSAGE_RATE: Rate = { perSecond: 120, burst: 600 };
/** Per socket. A command can build a whole new game, which takes milliseconds from every room. */
export const COMMAND_RATE: Rate = { perSecond: 10, burst: 30 };
/** Per socket. Each offer of a data channel costs a key pair and a handshake. */
export const OFFER_RATE: Rate = { perSecond: 0.2, burst: 4 };
/** Per socket, in frames of an arena. An upload at its fastest takes 500. */
export const ARENA_FRAME_RATE: Rate = { perSecond: 600, burst: 1200 };
/** Per room, in arenas that it is sent. The burst covers a cup. */
export const UPLOAD_RATE: Rate = { perSecond: 0.2, burst: 16 };
/** Per room. Starting a process to simulate an arena holds up every room for most of a frame. */
export const PROCESS_RATE: Rate = { perSecond: 0.5, burst: 8 };
/** In bytes of arenas that go out, per room and per host. */
export const ROOM_SENDING_RATE: Rate = { perSecond: 8 * MEBIBYTE, burst: MEBIBYTE / 4 };
export const HOST_SENDING_RATE: Rate = { perSecond: 32 * MEBIBYTE, burst: MEBIBYTE };
/** Per address. A whole party may share one, behind a router or a proxy. */
export const MATCHMAKE_RATE: Rate = { perSecond: 40, burst: 160 };
/** Per address, for files, lists and metrics. A first visit takes about a dozen. */
export const REQUEST_RATE: Rate = { perSecond: 200, burst: 1000 };

export const TOO_MANY_REQUESTS = 'Too many requests at once.';

/** A token bucket. */
export class RateLimit {
  private tokens: number;
  private filledAtMs = -Infinity;

  constructor(private readonly rate: Rate) {
    this.tokens = rate.burst;
  }

  allows(nowMs = performance.now(), cost = 1): boolean {
    this.tokens = Math.min(this.rate.burst, this.tokens + ((nowMs - this.filledAtMs) / 1000) * this.rate.perSecond);
    this.filledAtMs = nowMs;
    if (this.tokens < cost) return false;
    this.tokens -= cost;
    return true;
  }
}

const MAX_ADDRESSES_TRACKED = 10_000;

/** A token bucket for each address. */
export class RateLimitByAddress {
  private readonly limits = new Map<string | undefined, RateLimit>();

  constructor(private readonly rate: Rate) {}

  allows(address: string | undefined): boolean {
    if (this.limits.size > MAX_ADDRESSES_TRACKED) this.limits.clear();
    if (!this.limits.has(address)) this.limits.set(address, new RateLimit(this.rate));
    return this.limits.get(address)!.allows();
  }
}
