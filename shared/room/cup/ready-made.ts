/** The cups that come with the game. */
import { arenasFor } from '../../game/setup';
import { DEFAULT_CUP, type CupPlan } from './plan';

export const READY_MADE_CUPS: readonly (CupPlan & { blurb: string })[] = [
  { ...DEFAULT_CUP, blurb: 'A bit of everything, and kind to newcomers.' },
  {
    name: 'Quick Cup',
    blurb: 'Three short rounds, for a coffee break.',
    rounds: [
      { mode: 'hunt', arena: 'meadow', seconds: 60 },
      { mode: 'sumo', arena: 'crater', seconds: 60 },
      { mode: 'race', arena: 'meadow' },
    ],
  },
  {
    name: 'Grand Prix',
    blurb: 'Every course, from the gentlest to the hardest.',
    rounds: arenasFor('race').map((arena) => ({ mode: 'race', arena })),
  },
  {
    name: 'Brawl Cup',
    blurb: 'No racing, and plenty of shoving.',
    rounds: [
      { mode: 'sumo', arena: 'meadow', seconds: 60 },
      { mode: 'hunt', arena: 'ballpit', seconds: 90 },
      { mode: 'ball', arena: 'crater', seconds: 120 },
      { mode: 'sumo', arena: 'foundry', seconds: 60 },
    ],
  },
  {
    name: 'Masters Cup',
    blurb: 'Ice, long drops and the hardest courses.',
    rounds: [
      { mode: 'race', arena: 'glacier' },
      { mode: 'hunt', arena: 'foundry', seconds: 90 },
      { mode: 'ball', arena: 'glacier', seconds: 120 },
      { mode: 'race', arena: 'foundry' },
      { mode: 'sumo', arena: 'ballpit', seconds: 60 },
      { mode: 'race', arena: 'skyway' },
    ],
  },
];
