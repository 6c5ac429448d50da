/** What the player holds, as against what they have made. */
import { Store } from '../ui/state/store';
import type { ItemName } from './model/palette';

export const TOOLS = ['move', 'turn', 'resize'] as const;
export type Tool = (typeof TOOLS)[number];

/** Of the grid. */
export const STEP = { metres: 0.5, degrees: 15 };

export class Tools {
  readonly tool = new Store<Tool>('move');
  readonly hasGrid = new Store(true);
  /** What Shift does, for a finger. */
  readonly picksMany = new Store(false);
  /** What the next click puts down. */
  readonly inHand = new Store<ItemName | undefined>(undefined);
  /** The height of the grid: that of whatever was last selected. */
  level = 0;

  /** Zero without the grid. */
  get step(): number {
    return this.hasGrid.value ? STEP.metres : 0;
  }
}
