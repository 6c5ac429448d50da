/**
 * Keeps the screen on, since waiting in a lobby, watching, or holding a gamepad all look idle to a phone. The browser
 * takes a wake lock back whenever the page is hidden, and may refuse one before a tap, so this keeps asking.
 */
import { AwakeClip } from './awake-clip';
import { onGesture } from './gestures';

export class StayAwake {
  private wanted = false;
  /** Missing on plain http. Dropped once it has refused, as it does to save a low battery. */
  private wakeLock: WakeLock | undefined = navigator.wakeLock;
  private lock?: WakeLockSentinel;
  private asking = false;
  private clip?: AwakeClip;

  constructor() {
    document.addEventListener('visibilitychange', () => this.update());
    onGesture(() => this.update());
  }

  set(wanted: boolean): void {
    this.wanted = wanted;
    this.update();
  }

  private update(): void {
    if (!this.wanted || document.hidden) {
      this.clip?.stop();
      this.lock?.release().catch(() => {});
      this.lock = undefined;
    } else if (!this.wakeLock) {
      (this.clip ??= new AwakeClip()).play();
    } else if (!this.asking && (!this.lock || this.lock.released)) {
      void this.ask(this.wakeLock);
    }
  }

  private async ask(wakeLock: WakeLock): Promise<void> {
    this.asking = true;
    this.lock = await wakeLock.request('screen').catch(() => undefined);
    this.asking = false;
    if (!this.lock && !document.hidden) this.wakeLock = undefined;
    // The player may have left while the answer was on its way.
    if (!this.lock?.released) this.update();
  }
}
