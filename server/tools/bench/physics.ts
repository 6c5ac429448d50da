/** The rows for one step. Ours is the whole step of the rules, with pickups and rounding. A baseline's is physics alone. */
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { cpuMsPerSlice, type Row, type Work } from './measure';
import { PlayedScene } from './played-scene';
import { STANDARD } from './scenes';
import { stockCannon } from './stock-cannon';
import { playOn } from './stock-engine';

const microsecondsPerStep = (works: Work[]): number[] =>
  cpuMsPerSlice(works).map((msPerSecond) => (1000 * msPerSecond) / FRAMES_PER_SECOND);

/** The target is against the faster engine, so it must hold against both. */
export async function stepAgainstEngines(): Promise<Row[]> {
  const { stockRapier } = await import('./stock-rapier');
  const played = new PlayedScene({ ...STANDARD, seconds: 10 });
  const [value, rapier, cannon] = microsecondsPerStep([
    () => played.alone(),
    () => playOn(stockRapier(), played),
    () => playOn(stockCannon(), played),
  ]);
  const row = { name: 'One step, standard scene', value, unit: 'µs', target: 1 / 10 };
  return [
    { ...row, baseline: 'Rapier 3D', baselineValue: rapier },
    { ...row, baseline: 'cannon-es with its defaults', baselineValue: cannon },
  ];
}
