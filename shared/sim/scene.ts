import type { NetServer } from '../netcode/core/net-server';
import type { Stepper } from '../netcode/core/stepper';
import type { SimPlayer } from './player';
import type { Violations } from './violations';

/** What an observer needs of a match. */
export interface Scene {
  readonly stepper: Stepper;
  readonly server: NetServer;
  readonly players: readonly SimPlayer[];
  readonly violations: Violations;
}
