/** What a step leaves for the garbage collector, once its code is compiled and its scratch space has grown. */
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { FRAMES_PER_SECOND, type GameEvent } from '../../../shared/netcode/core/game';
import { rounded } from '../figures';
import type { Row } from './measure';
import type { PlayedScene } from './played-scene';

/** The least that is stepped before the round that counts. A small scene takes many rounds to be compiled. */
const WARM_UP_BODY_STEPS = 2_000_000;

/** How much the heap grew, and all that was collected meanwhile. */
export function bytesAllocatedBy(work: () => void): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  work();
  let bytes = getHeapStatistics().used_heap_size - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics)
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  return bytes;
}

export function stepGarbage(name: string, played: PlayedScene): Row {
  // The events are kept, as the netcode keeps them. Otherwise the compiler might never make them.
  const events: GameEvent[] = [];
  let count = 0;
  const step = Object.assign(played.stepAtStart(), { emit: (event: GameEvent) => void (events[count++] = event) });
  const frames = (played.scene.seconds - 1) * FRAMES_PER_SECOND;

  const measureRound = (): number => {
    const game = played.gameAtStart();
    const play = (length: number): void => {
      count = 0;
      for (let i = 0; i < length; i++) {
        step.frame++;
        game.step(step);
      }
    };
    step.frame = played.startFrame;
    // A new game's first second is not its steady state.
    play(FRAMES_PER_SECOND);
    return bytesAllocatedBy(() => play(frames));
  };
  const { players, props } = played.scene;
  for (let done = 0; done < WARM_UP_BODY_STEPS; done += frames * (players + props)) measureRound();
  const bytes = measureRound();

  const eventBytes = bytesAllocatedBy(() => {
    for (let i = 0; i < count; i++) events[i] = { ...events[i] };
  });
  return {
    name: `Garbage of one step, ${name}`,
    value: bytes / frames,
    baseline: `copies of its ${rounded(count / frames)} events`,
    baselineValue: eventBytes / frames,
    unit: 'bytes',
    note: 'It includes what the scene allocates to send slow balls off again.',
  };
}
