/** Loads a host with more and more rooms, for as long as it holds them. */
import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_ROOMS } from '../../limits';
import { lineOf, measureWindow, type Rig, type Window } from './window';

const STEPS = [4, 8, 16, 32, 64, MAX_ROOMS];
/** The first step waits for the host's code to be compiled, and each for the joins to be over. */
const WARM_UP_MS = 10_000;
const SETTLE_MS = 2000;
/** A load that fell further short of the real rates than this proves nothing, whichever process was too slow. */
const MIN_SHARE_OF_PACKETS = 0.97;
const MIN_SHARE_ON_TRANSPORT = 0.97;
/** Of all ticks, beyond the share that the idle process was late for. */
const MAX_SHARE_LATE = 0.01;

export type Verdict = 'holds' | 'late' | 'too few packets' | 'fell back to WebSockets';

export function verdictOn({ packets, onTransport, late, idleLate }: Window): Verdict {
  if (packets < MIN_SHARE_OF_PACKETS) return 'too few packets';
  if (onTransport < MIN_SHARE_ON_TRANSPORT) return 'fell back to WebSockets';
  return late.share - idleLate.share > MAX_SHARE_LATE ? 'late' : 'holds';
}

/** One late step may be chance, so it stops at the second in a row, or once the load is no longer what it should be. */
export function isWorthGoingOn(verdicts: Verdict[]): boolean {
  const [before, last] = [verdicts.at(-2), verdicts.at(-1)];
  return last === undefined || last === 'holds' || (last === 'late' && before !== 'late');
}

export async function climb(rig: Rig, seconds: number): Promise<Window[]> {
  const windows: Window[] = [];
  for (const rooms of STEPS) {
    if (!isWorthGoingOn(windows.map(verdictOn))) break;
    await rig.crowd.resize(rooms);
    await sleep(windows.length === 0 ? WARM_UP_MS : SETTLE_MS);
    const window = await measureWindow(rig, () => sleep(seconds * 1000));
    windows.push(window);
    console.log(`${lineOf(window)}  ${verdictOn(window)}`);
  }
  return windows;
}
