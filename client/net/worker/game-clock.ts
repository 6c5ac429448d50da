/** The time that the room and the play session are given. A pause stops it, so neither has to know of pauses. */
export class GameClock {
  private pausedAtMs?: number;
  private skippedMs = 0;

  get isPaused(): boolean {
    return this.pausedAtMs !== undefined;
  }

  get nowMs(): number {
    return (this.pausedAtMs ?? performance.now()) - this.skippedMs;
  }

  setPaused(paused: boolean): void {
    if (paused) this.pausedAtMs ??= performance.now();
    else if (this.pausedAtMs !== undefined) {
      this.skippedMs += performance.now() - this.pausedAtMs;
      this.pausedAtMs = undefined;
    }
  }

  /** The page draws by a clock that never stops. */
  toRealMs(gameMs: number): number {
    return gameMs + this.skippedMs;
  }
}
