import type { Random } from '../netcode/core/random';
import { MARBLE_COLOUR_COUNT, MARBLE_PATTERNS, type Profile } from './messages';
import { looksAlike } from './names';

/** Old names for kinds of marble. */
const NAMES = (
  'Aggie Alley Bumboozer Clearie Comet Corkscrew Dobber Jasper Keeler Lutz Masher Onionskin Oxblood Peewee ' +
  'Pontil Steelie Sulphide Taw Tiger Turtle'
).split(' ');

/** A name, colour and pattern that nobody else in the room has, as far as there are any left. */
export function botProfile(others: readonly Profile[], random: Random): Profile {
  function pick<T>(choices: readonly T[], has: (profile: Profile, choice: T) => boolean): T {
    const unused = choices.filter((choice) => !others.some((other) => has(other, choice)));
    const pool = unused.length > 0 ? unused : choices;
    return pool[Math.floor(random() * pool.length)];
  }
  return {
    name: pick(NAMES, ({ name }, choice) => looksAlike(name, choice)),
    design: {
      pattern: pick(MARBLE_PATTERNS, ({ design }, choice) => design.pattern === choice),
      colour: pick([...Array(MARBLE_COLOUR_COUNT).keys()], ({ design }, choice) => design.colour === choice),
    },
  };
}
