/**
 * A client wants an update every 4 ms, but a timer on Windows may fire only every 15.6 ms. Its packets then leave up
 * to two frames after they were due. If the client were told the true time, it would take them for punctual packets
 * on a quick link, and half of them would miss the server's next send. So it is given each update that the timer
 * skipped, with the time that it should have had. The wait then counts as part of the link, which its clock allows for.
 *
 * Not so under `affection`. Its relay passes a late input on at once, so there is no send to miss.
 */
import type { Model } from '../netcode/model-names';

export const UPDATE_EVERY_MS = 4;
/** A shorter gap is ordinary jitter, which the clock copes with better as it is. */
const MIN_MADE_UP_MS = 12;
/** A longer gap is a stall, which the clock should not take for the link's doing. */
const MAX_MADE_UP_MS = 20;

/** Returns the function for a timer to call, every `UPDATE_EVERY_MS` or as near to that as it can. */
export function evenUpdates(update: (nowMs: number) => void): (nowMs: number, model: Model) => void {
  let lastMs = -Infinity;
  return (nowMs, model) => {
    const gapMs = nowMs - lastMs;
    const isMadeUp = model !== 'affection' && gapMs >= MIN_MADE_UP_MS && gapMs <= MAX_MADE_UP_MS;
    const skipped = isMadeUp ? Math.round(gapMs / UPDATE_EVERY_MS) - 1 : 0;
    for (let left = skipped; left > 0; left--) update(nowMs - left * UPDATE_EVERY_MS);
    update((lastMs = nowMs));
  };
}
