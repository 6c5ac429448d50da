/** What the host accepts. Anything beyond is refused at once, so that no one sender can slow the rooms of others. */
export const MAX_ROOMS = 100;
/** Open TCP connections of any kind. */
export const MAX_CONNECTIONS = 4096;
/** One WebSocket message, or the body of one HTTP request. */
export const MAX_MESSAGE_BYTES = 4096;
/** For a request to arrive whole, and for a reserved place to be taken. */
export const PATIENCE_SECONDS = 10;
/** A client that leaves this much unread is dropped, and may come back with its token. */
export const MAX_UNREAD_BYTES = 256 * 1024;

export interface Rate {
  perSecond: number;
  burst: number;
}

/** Per socket and per data channel. Play takes about 35, and the burst covers what piles up during a stall. */
export const MESSAGE_RATE: Rate = { perSecond: 120, burst: 600 };
/** Per address. A whole party may share one, behind a router or a proxy. */
export const MATCHMAKE_RATE: Rate = { perSecond: 40, burst: 160 };

/** A token bucket. */
export class RateLimit {
  private tokens: number;
  private filledAtMs = -Infinity;

  constructor(private readonly rate: Rate) {
    this.tokens = rate.burst;
  }

  allows(nowMs = performance.now()): boolean {
    this.tokens = Math.min(this.rate.burst, this.tokens + ((nowMs - this.filledAtMs) / 1000) * this.rate.perSecond);
    this.filledAtMs = nowMs;
    if (this.tokens < 1) return false;
    this.tokens--;
    return true;
  }
}
