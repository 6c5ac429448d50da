/** When a racing bot uses its power-up, and where it aims. */
import { length, type Point } from '../../arenas/geometry';
import { isAloof } from '../../rules/phantoms';
import { activeIn, heldBy, SHOVE } from '../../rules/power-ups';
import type { Mark } from './route';
import type { Run } from './steering';

/** A boost needs this many marks ahead that can be taken at this speed. A mega marble needs as many that are wide. */
const RUNWAY = { marks: 14, speed: 17, room: 2 };

/** Returns the aim, if now is a good moment. */
export function raceAim(run: Run): Point | undefined {
  const { state, me, route, fix, frame } = run;
  const held = heldBy(me);
  if (!held || activeIn(me, frame)) return undefined;
  const { position, grounded } = me.body;
  const mark = route.at(fix.index);
  const isAllAhead = (test: (mark: Mark) => boolean): boolean =>
    route.marks.slice(fix.index, fix.index + RUNWAY.marks).every(test);
  const rivals = state.marbles
    .filter((rival) => rival !== me && !isAloof(rival) && Math.abs(rival.body.position.y - position.y) < 2)
    .map(({ body }): Point => [body.position.x - position.x, body.position.z - position.z]);
  switch (held) {
    case 'super-jump':
    case 'glider': {
      const isFalling = !grounded && Math.abs(fix.across) > mark.room + 0.8 && fix.above < 0.3;
      return isFalling || (held === 'super-jump' && fix.above < -1.5) ? mark.facing : undefined;
    }
    case 'super-speed': {
      const isOpen = isAllAhead(({ limit, footing }) => limit > RUNWAY.speed && footing !== 'moving');
      return grounded && isOpen && Math.abs(run.sideways) < 1.5 ? route.at(fix.index + 3).facing : undefined;
    }
    case 'mega': {
      const isCrowded = rivals.some((offset) => length(...offset) < 4) || state.balls.length > 0;
      return isCrowded && isAllAhead(({ room }) => room > RUNWAY.room) ? mark.facing : undefined;
    }
    case 'shove': {
      // A shove from behind would only help a rival along.
      const isTarget = ([x, z]: Point): boolean =>
        length(x, z) < 0.6 * SHOVE.range && x * mark.facing[0] + z * mark.facing[1] < 0.5 * length(x, z);
      const target = rivals.find(isTarget);
      return target && (target.map((part) => part / Math.max(0.01, length(...target))) as Point);
    }
  }
}
