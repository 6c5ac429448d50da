/**
 * Under pointer lock, some browsers now and then report one huge movement as the hidden cursor is put back in the
 * middle, which would whip the camera round. A hand cannot do that: a real flick builds up over several events.
 */
const ALWAYS_BELIEVED_PX = 120;
const MOST_GROWTH = 6;

export class SpikeFilter {
  private previousPx = 0;

  accepts(dx: number, dy: number): boolean {
    const sizePx = Math.hypot(dx, dy);
    if (!Number.isFinite(sizePx)) return false;
    const believable = sizePx <= Math.max(ALWAYS_BELIEVED_PX, this.previousPx * MOST_GROWTH);
    // Remembered even when dropped, so that a truly sudden flick loses only its first event.
    this.previousPx = sizePx;
    return believable;
  }
}
