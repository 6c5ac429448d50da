/**
 * A recorder nearly always gives back one picture for each that it was given. But it may drop one when it falls
 * behind, or repeat one after a long wait. Counting alone would then put all that follows out of step with the sound.
 */

/** A repeat cannot be left out, as later pictures build on it. This much of a frame is still a whole millisecond. */
const REPEAT_FRAMES = 1 / 25;

/** Where each recorded picture belongs in the film, in frames. The two lists may be on different clocks. */
export function placePictures(
  recordedAtMs: readonly number[],
  addedAtMs: readonly number[],
): [start: number, length: number][] {
  const extra = recordedAtMs.length - addedAtMs.length;
  const starts = extra > 0 ? aroundRepeats(recordedAtMs, extra) : aroundDrops(recordedAtMs, addedAtMs);
  const end = Math.max(addedAtMs.length, Math.floor(starts[starts.length - 1]) + 1);
  return starts.map((start, index) => [start, (starts[index + 1] ?? end) - start]);
}

/** The repeats are the pictures that came after the longest waits. */
function aroundRepeats(recordedAtMs: readonly number[], count: number): number[] {
  const waitMs = (index: number): number => recordedAtMs[index] - (recordedAtMs[index - 1] ?? Infinity);
  const repeats = new Set([...recordedAtMs.keys()].sort((a, b) => waitMs(b) - waitMs(a)).slice(0, count));
  let [frame, start] = [-1, -1];
  return recordedAtMs.map(
    (_, index) => (start = Math.max(repeats.has(index) ? frame : ++frame, start + REPEAT_FRAMES)),
  );
}

function aroundDrops(recordedAtMs: readonly number[], addedAtMs: readonly number[]): number[] {
  const lost = addedAtMs.length - recordedAtMs.length;
  // The first picture is often late, so the clocks are compared by the middle one of three.
  const leads = recordedAtMs.slice(0, 3).map((atMs, index) => addedAtMs[index] - atMs);
  const leadMs = leads.sort((a, b) => a - b)[leads.length >> 1];
  let nearest = 0;
  const lostSoFar = recordedAtMs.map((atMs, index) => {
    while (atMs + leadMs > (addedAtMs[nearest] + (addedAtMs[nearest + 1] ?? Infinity)) / 2) nearest++;
    return Math.max(0, Math.min(lost, nearest - index));
  });
  // The times jitter, while the true count can only rise.
  return lostSoFar.sort((a, b) => a - b).map((count, index) => index + count);
}
