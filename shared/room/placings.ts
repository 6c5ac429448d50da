/** From what each player did in a round to their place in it. Equals share a place, and the next is skipped: 1, 1, 3. */
import type { Face, Member, Placing } from './messages';

export type Performance = Omit<Placing, 'place'>;

export const faceOf = ({ id, name, design }: Member): Face => ({ id, name, design });

/** More is better. Any finish is worth more than any number of checkpoints. */
function merit({ points, team, race }: Performance, teamScores?: readonly number[]): number {
  if (race) return race.frames === undefined ? race.checkpoints : Number.MAX_SAFE_INTEGER - race.frames;
  return teamScores ? teamScores[team] : points;
}

/** Best first. */
export function placingsOf(performances: readonly Performance[], teamScores?: readonly number[]): Placing[] {
  const merits = performances.map((each) => merit(each, teamScores));
  return performances
    .map((each, i) => ({ ...each, place: 1 + merits.filter((other) => other > merits[i]).length }))
    .sort((a, b) => a.place - b.place);
}
