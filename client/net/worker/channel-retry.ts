/**
 * Says when to ask for a new data channel. One that closed, failed, went silent or never opened all look the same
 * from here: packets are taking the WebSocket. Some networks pass no datagrams at all, so each wait is twice the last.
 */
export const FIRST_WAIT_MS = 2000;
export const LONGEST_WAIT_MS = 60_000;
/** A channel that has worked for this long shows that the network can carry one. */
export const PROVEN_MS = 5000;

export class ChannelRetry {
  private waitMs = FIRST_WAIT_MS;
  private isWorking = false;
  private sinceMs?: number;

  /** Call about every frame. The first call says yes. */
  isDue(isWorking: boolean, nowMs: number): boolean {
    if (isWorking !== this.isWorking) [this.isWorking, this.sinceMs] = [isWorking, nowMs];
    const elapsedMs = nowMs - (this.sinceMs ?? -Infinity);
    if (isWorking && elapsedMs >= PROVEN_MS) this.waitMs = FIRST_WAIT_MS;
    if (isWorking || elapsedMs < this.waitMs) return false;
    this.sinceMs = nowMs;
    this.waitMs = Math.min(LONGEST_WAIT_MS, 2 * this.waitMs);
    return true;
  }
}
