/** What a cup is before it is played: a name and a list of rounds. */
import type { Venue } from '../venues';

export const MAX_CUP_ROUNDS = 12;
export const DEFAULT_CUP_ROUND_SECONDS = 90;

/** A round says where it is played only through its venue, so a new kind of arena changes nothing about cups. */
export interface RoundPlan extends Venue {
  /** A race has none, as it is run to its end. Any other round that has none lasts `DEFAULT_CUP_ROUND_SECONDS`. */
  seconds?: number;
}

export interface CupPlan {
  /** Any text, shown as typed. */
  name: string;
  rounds: RoundPlan[];
}

export const secondsOf = ({ seconds = DEFAULT_CUP_ROUND_SECONDS }: RoundPlan): number => seconds;

/** Every mode once, and the gentlest arenas first. It ends on a race, where the last points are won in plain sight. */
export const DEFAULT_CUP: CupPlan = {
  name: 'Marble Cup',
  rounds: [
    { mode: 'race', arena: 'meadow' },
    { mode: 'hunt', arena: 'crater', seconds: 90 },
    { mode: 'ball', arena: 'meadow', seconds: 120 },
    { mode: 'sumo', arena: 'glacier', seconds: 60 },
    { mode: 'race', arena: 'ballpit' },
  ],
};
