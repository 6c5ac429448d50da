/** What a menu says of each arena. It imports no plan, so a page that only names them need not load them. */
import type { ArenaId } from '../setup';
import type { Arena } from './arena';

type Title = Pick<Arena, 'name' | 'blurb'>;

const TITLES: Record<ArenaId, Title> = {
  meadow: { name: 'Meadow', blurb: 'A bright garden of lawns, hedges and ramps.' },
  crater: { name: 'Crater', blurb: 'Bowls draw you in, and bumpers throw you out.' },
  glacier: { name: 'Glacier', blurb: 'A frozen lake: start braking early.' },
  foundry: { name: 'Foundry', blurb: 'Launch pads and moving platforms over a long drop.' },
  ballpit: { name: 'Ball Pit', blurb: 'A thousand balls to plough through.' },
  skyway: { name: 'Skyway', blurb: 'A road through the clouds, for racing only.' },
};

export const titleOf = (id: ArenaId): Title => TITLES[id];
