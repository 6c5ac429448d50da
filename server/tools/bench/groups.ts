/** The groups of rows that are measured on virtual time, in this process. */
import { pitBytes, standardBytes } from './bytes';
import { clientSecond } from './client-cpu';
import { stepOnCourse, terrainGrowth } from './course';
import type { Group } from './measure';
import { memoryGrowth } from './memory';
import { modelGrowth } from './models';
import { stepAgainstEngines, stepGrowth } from './physics';
import { CROWDED, HEAP, PIT, STANDARD } from './scenes';

export const GROUPS: Record<string, Group> = {
  step: { table: 'physics', measure: stepAgainstEngines },
  growth: { table: 'physics', measure: stepGrowth },
  course: { table: 'physics', measure: stepOnCourse },
  terrain: { table: 'physics', measure: terrainGrowth },
  model: { table: 'physics', measure: modelGrowth },
  client: {
    table: 'netcode',
    measure: () => clientSecond('standard scene', { ...STANDARD, seconds: 10 }, { againstWhole: 1 / 2 }),
  },
  crowd: {
    table: 'netcode',
    measure: () => clientSecond('16 marbles and 100 balls', CROWDED, { againstWhole: 1 / 4 }, 3),
  },
  pit: { table: 'netcode', measure: () => clientSecond('8 marbles and 1,000 balls', PIT, { againstAlone: 2 }, 2) },
  heap: { table: 'netcode', measure: () => clientSecond('4 marbles in a heap of 400 balls', HEAP, {}, 2) },
  bytes: { table: 'netcode', measure: standardBytes },
  'pit-bytes': { table: 'netcode', measure: () => [pitBytes()] },
  memory: { table: 'netcode', measure: () => [memoryGrowth()] },
};
