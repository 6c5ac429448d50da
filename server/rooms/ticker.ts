/**
 * One timer ticks every room, since waking the process costs more than a room's tick does. Each tick is due on a
 * fixed grid of frames, which is what makes it possible to say how late it was.
 */
import { FRAME_MS } from '../../shared/netcode/core/game';
import { tickDurations, tickLateness } from '../metrics/metrics';

/** A laptop that wakes from sleep has missed more ticks than are worth counting. */
const MAX_MISSED_FRAMES = 1200;

type Tick = (nowMs: number) => void;

const ticks = new Set<Tick>();
let timer: NodeJS.Timeout | undefined;
let dueMs = 0;

/** Calls `tick`, which must not throw, once a frame until the returned function is called. */
export function everyFrame(tick: Tick): () => void {
  ticks.add(tick);
  if (!timer) {
    dueMs = performance.now();
    timer = setTimeout(tickAll);
  }
  return () => void ticks.delete(tick);
}

function tickAll(): void {
  let nowMs = performance.now();
  // Timers count in whole milliseconds, so one may fire a little early.
  const missedFrames = Math.max(0, Math.floor((nowMs - dueMs) / FRAME_MS));
  for (const tick of ticks) {
    tick(nowMs);
    const doneMs = performance.now();
    tickDurations.add(doneMs - nowMs);
    // One tick after a stall stands in for all that were missed, and each of them was late.
    for (let missed = Math.min(missedFrames, MAX_MISSED_FRAMES); missed >= 0; missed--) {
      tickLateness.add(doneMs - dueMs - missed * FRAME_MS);
    }
    nowMs = doneMs;
  }
  dueMs += (missedFrames + 1) * FRAME_MS;
  timer = ticks.size > 0 ? setTimeout(tickAll, Math.max(1, Math.ceil(dueMs - nowMs))) : undefined;
}
