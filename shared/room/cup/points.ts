/** What a round is worth in a cup. Only places count, so a hunt's 60 gems weigh no more than a match's one goal. */
import type { Placing } from '../messages';

/** From first place down. */
export const POINTS_BY_PLACE = [15, 12, 10, 8, 7, 6, 5, 4, 3, 2, 1, 1, 1, 1, 1, 1];

export interface Award {
  memberId: number;
  points: number;
  isWin: boolean;
}

/**
 * Those who tie share the points of the places that they cover, rounded up, and a team is such a tie. Whoever did not
 * finish a race gets half, rounded down. Whoever took no part gets nothing, and takes nobody's place.
 */
export function awardsFor(placings: readonly Placing[]): Award[] {
  const field = placings.filter(({ tookPart }) => tookPart);
  return field.map(({ member, place, race }) => {
    const ahead = field.filter((other) => other.place < place).length;
    const tied = field.filter((other) => other.place === place).length;
    const pot = POINTS_BY_PLACE.slice(ahead, ahead + tied).reduce((sum, points) => sum + points, 0);
    const share = Math.ceil(pot / tied);
    const fellShort = race !== undefined && race.frames === undefined;
    const isDraw = tied === field.length && tied > 1;
    return {
      memberId: member.id,
      points: fellShort ? Math.floor(share / 2) : share,
      isWin: ahead === 0 && !fellShort && !isDraw,
    };
  });
}
