/** Every row of the benchmark, in groups that can be run by name, and the table of the docs that each goes in. */
import { pitBytes, standardBytes } from './bytes';
import { clientSecond } from './client-cpu';
import type { Row } from './measure';
import { memoryGrowth } from './memory';
import { stepAgainstEngines, stepGrowth } from './physics';
import { CROWDED, HEAP, PIT, STANDARD } from './scenes';

export interface Group {
  table: 'physics' | 'netcode' | 'host';
  measure(): Row[] | Promise<Row[]>;
}

export const GROUPS: Record<string, Group> = {
  step: { table: 'physics', measure: stepAgainstEngines },
  growth: { table: 'physics', measure: () => [stepGrowth()] },
  client: {
    table: 'netcode',
    measure: () => clientSecond('standard scene', { ...STANDARD, seconds: 10 }, { againstWhole: 1 / 2 }),
  },
  crowd: {
    table: 'netcode',
    measure: () => clientSecond('16 marbles and 100 balls', CROWDED, { againstWhole: 1 / 4 }, 3),
  },
  pit: { table: 'netcode', measure: () => clientSecond('8 marbles and 1,000 balls', PIT, { againstAlone: 2 }, 3) },
  heap: { table: 'netcode', measure: () => clientSecond('4 marbles in a heap of 400 balls', HEAP, {}, 2) },
  bytes: { table: 'netcode', measure: standardBytes },
  'pit-bytes': { table: 'netcode', measure: () => [pitBytes()] },
  memory: { table: 'netcode', measure: () => [memoryGrowth()] },
  // These two bring Colyseus and a browser's driver with them, which the others need not wait for.
  relay: { table: 'host', measure: async () => (await import('./relay-cpu')).relayCpu() },
  'first-load': {
    table: 'host',
    measure: async () => [{ ...(await (await import('./first-load')).firstLoad()), target: 1 }],
  },
};
