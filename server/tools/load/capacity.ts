/** Finds how many rooms a host holds with its ticks under one frame late at p99. */
import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_ROOMS } from '../../limits';
import type { HostProcess } from '../../testing/host-process';
import type { Crowd } from './crowd';
import { lineOf, measureWindow } from './window';

const FIRST_TRY = 8;
/** For the joins to be over, the closed rooms to be gone, and the host's code to be compiled. */
const SETTLE_MS = 3000;
/** A load that fell further short of the real rates than this proves nothing, whichever process was too slow. */
const MIN_SHARE_OF_PACKETS = 0.97;

/** Doubles until `holds` fails, then halves the gap until it is within 5%. */
export async function largestThatHolds(holds: (rooms: number) => Promise<boolean>): Promise<number> {
  let [good, bad] = [0, Infinity];
  while (good < MAX_ROOMS && bad - good > Math.max(1, good * 0.05)) {
    const rooms = bad === Infinity ? Math.min(MAX_ROOMS, good * 2 || FIRST_TRY) : Math.floor((good + bad) / 2);
    if (await holds(rooms)) good = rooms;
    else bad = rooms;
  }
  return good;
}

export function findCapacity(host: HostProcess, crowd: Crowd, seconds: number): Promise<number> {
  return largestThatHolds(async (rooms) => {
    await crowd.resize(rooms);
    await sleep(SETTLE_MS);
    const window = await measureWindow(host, crowd, () => sleep(seconds * 1000));
    const verdict = !window.isOnTime ? 'late' : window.packets < MIN_SHARE_OF_PACKETS ? 'too few packets' : 'holds';
    console.log(`${lineOf(window)}  ${verdict}`);
    return verdict === 'holds';
  });
}
