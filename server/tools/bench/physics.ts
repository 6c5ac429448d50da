/** The rows for one step. Ours is the whole step of the rules, with pickups and rounding. A baseline's is physics alone. */
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { describeScene } from './census';
import { cpuMsPerSlice, type Row, type Work } from './measure';
import { stepGarbage } from './physics-garbage';
import { PlayedScene } from './played-scene';
import { STANDARD, tray } from './scenes';
import { stockCannon } from './stock-cannon';
import { playOn } from './stock-engine';

const SECONDS = 10;

export const microsecondsPerStep = (works: Work[]): number[] =>
  cpuMsPerSlice(works).map((msPerSecond) => (1000 * msPerSecond) / FRAMES_PER_SECOND);

/**
 * Each slice is the whole scene, for a side that is about ten times faster than the other. Short slices would begin
 * with cold caches more often than the other side's do, and pay for more of its garbage.
 */
function* overAndOver(played: PlayedScene, slices: number): Generator<() => void> {
  for (let slice = 0; slice < slices; slice++) {
    const seconds = [...played.alone()];
    yield () => seconds.forEach((play) => play());
  }
}

/** The target is against the faster engine, so it must hold against both. */
export async function stepAgainstEngines(): Promise<Row[]> {
  const { stockRapier } = await import('./stock-rapier');
  const played = new PlayedScene({ ...STANDARD, seconds: SECONDS });
  const [own, rapier, cannon] = microsecondsPerStep([
    () => overAndOver(played, SECONDS),
    () => playOn(stockRapier(), played),
    () => playOn(stockCannon(), played),
  ]);
  const row = { name: 'One step, standard scene', value: own / SECONDS, unit: 'µs', target: 1 / 10 };
  return [
    { ...row, baseline: 'Rapier 3D', baselineValue: rapier },
    { ...row, baseline: 'cannon-es with its defaults', baselineValue: cannon },
  ];
}

export function stepGrowth(): Row[] {
  const [few, many] = [100, 1000].map((balls) => new PlayedScene({ ...tray(1, balls), seconds: SECONDS }));
  const [fewTotal, value] = microsecondsPerStep([() => overAndOver(few, SECONDS), () => many.alone()]);
  const growth = {
    name: 'One step, 1,000 balls',
    value,
    baseline: '100 at the same density',
    baselineValue: fewTotal / SECONDS,
    unit: 'µs',
    target: 12,
    note: `${describeScene(many)}.`,
  };
  const standard = new PlayedScene({ ...STANDARD, seconds: SECONDS });
  return [growth, stepGarbage('standard scene', standard), stepGarbage('1,000 balls', many)];
}
