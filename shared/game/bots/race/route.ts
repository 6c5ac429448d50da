/** The one line that a bot means to follow from start to finish, with how fast each part of it can be taken. */
import type { Gate } from '../../arenas/course';
import { clamp, length, type Point } from '../../arenas/geometry';
import type { LinePoint, Lines } from '../../arenas/lines';
import { GRAVITY, ICE_FRICTION, MAX_SPEED, ROLLING_ACCELERATION } from '../../tuning';

export interface Mark extends LinePoint {
  /** Metres from the route's start. */
  along: number;
  facing: Point;
  /** One over the radius of the turn, which is positive to the right. */
  bend: number;
  /** The speed from which everything ahead can still be managed, and that which a gap ahead needs. */
  limit: number;
  needed: number;
  /** The index of the shortcut that it is part of, or −1. */
  shortcut: number;
}

/** Where a marble is, measured from a route. */
export interface Fix {
  index: number;
  along: number;
  /** Metres to the right of the line, and above the floor. */
  across: number;
  above: number;
}

/** How many marks before a gap a bot starts its run-up. */
const RUN_UP = 12;
/** Over a crest, it accepts this many times the speed² at which it would stay on the floor. */
const CREST_DARING = 1.8;
/** How much more a rail or a half-pipe lets it lean into a turn. */
const GUARDED_DARING = 1.25;
/** The slope of a half-pipe's wall that the boldest would ride. */
const PIPE_BANK = 1.2;

export const gripOn = ({ footing }: LinePoint): number =>
  footing === 'ice' ? ICE_FRICTION * GRAVITY : ROLLING_ACCELERATION;

/** One for each bot of a full race. */
const ROUTES_KEPT = 16;
const routes = new WeakMap<Lines, Map<string, Route>>();

/**
 * A bot asks again after every fall, and on a player's course they may all fall all the time. A long route takes more
 * than a frame to make, and never changes, so those in use are kept and shared.
 */
export function routeOn(lines: Lines, takes: readonly boolean[], gripShare: number): Route {
  const kept = routes.get(lines) ?? new Map<string, Route>();
  routes.set(lines, kept);
  const key = `${takes} ${gripShare}`;
  const route = kept.get(key) ?? new Route(lines, takes, gripShare);
  kept.delete(key);
  if (kept.set(key, route).size > ROUTES_KEPT) kept.delete(kept.keys().next().value!);
  return route;
}

export class Route {
  readonly marks: Mark[] = [];
  /** For each point of the safe line that it takes, the index of its mark. A course may pass one place twice. */
  private readonly safeIndices: number[] = [];

  /** `takes` says which shortcuts it includes, and `gripShare` how much of the floor's grip the bot counts on. */
  constructor({ safe, shortcuts }: Lines, takes: readonly boolean[], gripShare: number) {
    const add = (point: LinePoint, shortcut: number): number =>
      this.marks.push({ ...point, along: 0, facing: [1, 0], bend: 0, limit: 0, needed: 0, shortcut });
    for (let i = 0; i < safe.length; i++) {
      const shortcut = shortcuts.findIndex(({ leaves }, n) => takes[n] && leaves === i);
      if (shortcut < 0) this.safeIndices[i] = add(safe[i], -1) - 1;
      else {
        for (const point of shortcuts[shortcut].points) add(point, shortcut);
        i = shortcuts[shortcut].rejoins - 1;
      }
    }
    this.measure();
    this.limitSpeeds(gripShare);
  }

  /** The mark at an index, or the nearer end. */
  at(index: number): Mark {
    return this.marks[clamp(index, 0, this.marks.length - 1)];
  }

  /** The index of the last mark that is not beyond a distance, looking on from `index`. */
  indexAt(along: number, index: number): number {
    while (index < this.marks.length - 1 && this.marks[index + 1].along <= along) index++;
    return index;
  }

  indexOf(gate: Gate): number {
    return this.safeIndices[gate.pathIndex];
  }

  /** Measures a marble from the nearest mark within a range of indices. */
  fix(x: number, y: number, z: number, from = 0, to = Infinity): Fix {
    let index = 0;
    let least = Infinity;
    for (let i = Math.max(0, from); i <= to && i < this.marks.length; i++) {
      const distance = distanceTo(this.marks[i], x, y, z);
      if (distance < least) [index, least] = [i, distance];
    }
    const { position, facing, along, tilt } = this.marks[index];
    const [dx, dz] = [x - position[0], z - position[2]];
    const across = dz * facing[0] - dx * facing[1];
    return { index, along: along + dx * facing[0] + dz * facing[1], across, above: y - position[1] - tilt * across };
  }

  private measure(): void {
    const { marks } = this;
    for (let i = 1; i < marks.length; i++) {
      const [[x, y, z], from] = [marks[i].position, marks[i - 1].position];
      marks[i].along = marks[i - 1].along + length(length(x - from[0], z - from[2]), y - from[1]);
    }
    for (let i = marks.length - 1; i >= 0; i--) {
      const [from, to] = [this.at(i - 1).position, this.at(i + 1).position];
      const run = length(to[0] - from[0], to[2] - from[2]);
      // A drop faces the way that the track goes on below.
      marks[i].facing = run > 0.01 ? [(to[0] - from[0]) / run, (to[2] - from[2]) / run] : this.at(i + 1).facing;
    }
    marks.forEach((mark, i) => {
      const [from, to] = [this.at(i - 2), this.at(i + 2)];
      const sine = from.facing[0] * to.facing[1] - from.facing[1] * to.facing[0];
      mark.bend = sine / Math.max(1, to.along - from.along);
    });
  }

  /** Works backwards from the finish, so that each limit leaves room to brake for the next. */
  private limitSpeeds(gripShare: number): void {
    const { marks } = this;
    for (let i = marks.length - 1; i >= 0; i--) {
      const [mark, next] = [marks[i], marks[i + 1]];
      if (!next) continue;
      const grip = gripOn(mark) * gripShare;
      const bank = mark.isPipe ? PIPE_BANK * gripShare : -mark.tilt * Math.sign(mark.bend);
      const sideways = grip * (mark.isGuarded ? GUARDED_DARING : 1) + 0.7 * GRAVITY * bank;
      // A wide track can be taken on a wider curve than that of its middle.
      const radius = 1 / Math.max(1e-4, Math.abs(mark.bend)) + mark.room;
      const isAir = mark.footing === 'air';
      const braking = isAir ? 0 : Math.max(1, 0.7 * grip + 0.7 * GRAVITY * Math.min(0, this.slopeAt(i)));
      const squares = [
        Math.max(2, sideways) * radius,
        next.limit * next.limit + 2 * braking * (next.along - mark.along),
        (CREST_DARING * GRAVITY) / Math.max(1e-4, this.crestAt(i)),
      ];
      mark.limit = Math.min(Math.sqrt(Math.min(...squares)), mark.mostSpeed ?? MAX_SPEED);
      if (!mark.leastSpeed) continue;
      for (let n = i - RUN_UP; n <= i || marks[n]?.footing === 'air'; n++) this.at(n).needed = mark.leastSpeed;
    }
  }

  private slopeAt(index: number): number {
    const [from, to] = [this.at(index - 1), this.at(index + 1)];
    return (to.position[1] - from.position[1]) / Math.max(0.01, to.along - from.along);
  }

  /** How sharply the floor falls away. A lip that is meant to be left does not count. */
  private crestAt(index: number): number {
    for (let i = index - 4; i <= index + 4; i++) if (this.at(i).footing === 'air' || this.at(i).isHole) return 0;
    const run = this.at(index + 2).along - this.at(index - 2).along;
    return (this.slopeAt(index - 2) - this.slopeAt(index + 2)) / Math.max(1, run);
  }
}

/** Height counts for more than distance, and most of all a deck that is overhead, which the marble cannot be on. */
export function distanceTo({ position, room, tilt }: LinePoint, x: number, y: number, z: number): number {
  const run = length(x - position[0], z - position[2]);
  const rise = y - position[1];
  const unexplained = Math.max(0, Math.abs(rise) - Math.abs(tilt) * Math.min(run, room));
  return length(run, unexplained * (rise < 0 ? 5 : 0.8));
}
