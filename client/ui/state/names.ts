/** A newcomer gets a name and a marble at once, so that no form stands between them and the game. */
import { MARBLE_COLOUR_COUNT, MARBLE_PATTERNS, type Profile } from '../../../shared/room/messages';

const MOODS = 'Zippy Bouncy Dizzy Plucky Jolly Nifty Wobbly Snappy Lucky Cosmic Fizzy Mighty'.split(' ');
const CREATURES = 'Otter Panda Gecko Puffin Badger Koala Llama Newt Walrus Yak Dodo Wombat'.split(' ');

export function inventProfile(random: () => number): Profile {
  const pick = <T>(choices: readonly T[]): T => choices[Math.floor(random() * choices.length)];
  return {
    name: `${pick(MOODS)} ${pick(CREATURES)}`,
    design: { pattern: pick(MARBLE_PATTERNS), colour: Math.floor(random() * MARBLE_COLOUR_COUNT) },
  };
}
