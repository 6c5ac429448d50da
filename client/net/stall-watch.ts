/**
 * Notices a game that has stopped, which its worker may be in no state to report. Each second the page looks whether
 * there has been a sign of life: a new frame, or the worker's answer that there is a good reason for none.
 *
 * It counts looks and reads no clock. A page that was frozen or busy for a minute has then missed only one.
 */
const LOOK_EVERY_MS = 1000;
export const MAX_QUIET_LOOKS = 5;
/** The worker's script may still be on its way over a slow link, or it may be building a large arena. */
export const MAX_LOADING_LOOKS = 15;

export interface StallListener {
  /** The worker should be asked why there are no frames. */
  onQuiet(): void;
  /** A game that was given up may yet go on by itself. */
  onChange(): void;
}

export class StallWatch {
  isStalled = false;
  private readonly timer = setInterval(() => this.look(), LOOK_EVERY_MS);
  private quietLooks = 0;
  private patience = MAX_LOADING_LOOKS;

  constructor(private readonly listener: StallListener) {}

  signOfLife(isLoading = false): void {
    this.quietLooks = 0;
    this.patience = isLoading ? MAX_LOADING_LOOKS : MAX_QUIET_LOOKS;
    this.set(false);
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private look(): void {
    // A browser may hold back a hidden tab's worker and let the page's timers run.
    if (document.hidden) this.quietLooks = 0;
    else if (this.quietLooks++ > 0) this.listener.onQuiet();
    if (this.quietLooks > this.patience) this.set(true);
  }

  private set(isStalled: boolean): void {
    if (isStalled === this.isStalled) return;
    this.isStalled = isStalled;
    this.listener.onChange();
  }
}
