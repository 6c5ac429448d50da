/**
 * Ways along pieces that are snapped together. They get the very lines that the built-in courses have. Where the track
 * forks, the wide way is the safe one, and any other that joins it again before the next gate is a shortcut.
 */
import type { Station, Stretch } from '../../courses/pieces';
import { countPoints, LANE_CHANGE, stationsOf, trace } from '../../courses/trace';
import { length, type Point } from '../../geometry';
import type { LinePoint, Shortcut } from '../../lines';
import { Heap } from '../ground/heap';
import { toOwn } from '../turns';
import { levelDistance, minus } from '../vectors';
import type { Leg, Stop } from './leg';

/** A piece, taken in one direction. */
interface Run {
  stretches: Stretch[];
  /** All but its first. */
  stations: Station[];
  entry: Station;
  cost: number;
  next: Run[];
  /** The same piece the other way. */
  twin?: Run;
}

/** A station of a run. */
interface Mark {
  run: Run;
  index: number;
}

/** How far apart two ends may be and still count as joined. */
const JOINT = { along: 0.5, up: 0.3, cosine: 0.9, overlap: 0.7 };
const MOST_BRANCHES = 4;
const MOST_SHORTCUTS_TRIED = 12;
/** A metre of track that is narrower than this counts as so many, when the safe way is chosen. */
const NARROW = { width: 4, cost: 10 };

const cosineOf = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
const stretchesOf = (runs: Run[]): Stretch[] => runs.flatMap(({ stretches }) => stretches);

function runOf(stretches: Stretch[]): Run {
  const stations = stationsOf(stretches);
  const cost = stations.reduce((sum, { width }) => sum + (width < NARROW.width ? NARROW.cost : 1), 0);
  return { stretches, stations, entry: stretches[0].stations[0], cost, next: [] };
}

function reversed({ stations }: Stretch): Stretch {
  const turn = ({ facing: [x, z], slope, tilt, ...rest }: Station): Station => ({
    ...rest,
    facing: [-x, -z],
    slope: -slope,
    tilt: -tilt,
  });
  return { stations: stations.map(turn).reverse() };
}

function joins(exit: Station, entry: Station): boolean {
  if (Math.abs(exit.position[1] - entry.position[1]) > JOINT.up || cosineOf(exit.facing, entry.facing) < JOINT.cosine)
    return false;
  const [along, , aside] = toOwn(exit.facing, minus(entry.position, exit.position));
  const overlap = (exit.width + entry.width) / 2 - Math.abs(aside);
  return Math.abs(along) <= JOINT.along && overlap >= JOINT.overlap * Math.min(exit.width, entry.width);
}

export class TrackWays {
  private readonly runs: Run[] = [];

  /** Each piece's stretches. */
  constructor(pieces: readonly Stretch[][]) {
    for (const stretches of pieces) {
      const run = runOf(stretches);
      this.runs.push(run);
      // A gap or a funnel goes one way only.
      if (stretches.some(({ over }) => over)) continue;
      run.twin = { ...runOf(stretches.map(reversed)), twin: run };
      this.runs.push(run.twin);
    }
    for (const run of this.runs) {
      const exit = run.stations.at(-1)!;
      run.next = this.runs.filter((other) => other !== run && joins(exit, other.entry)).slice(0, MOST_BRANCHES);
    }
  }

  /** Undefined unless track leads all the way. The first leg begins where its piece does, behind the starts. */
  legBetween(from: Stop, to: Stop, isFirst: boolean): Leg | undefined {
    const starts = this.marksAt(isFirst ? { ...from, facing: undefined } : from);
    const ends = this.marksAt(to);
    const isAgainst = ({ run, index }: Mark): boolean =>
      cosineOf(run.stations[index].facing, from.facing ?? [0, 0]) < 0;
    // On a circuit, the way that the first start faces decides which way round it goes.
    for (const start of starts.sort((a, b) => Number(isAgainst(a)) - Number(isAgainst(b)))) {
      const direct = ends.find(({ run, index }) => run === start.run && index > start.index);
      const beyond = direct ? [] : cheapest(start.run.next, (run) => ends.some((end) => end.run === run));
      if (!beyond) continue;
      const runs = [start.run, ...beyond];
      const end = ends.find(({ run }) => run === runs.at(-1))!;
      const all = trace(stretchesOf(runs));
      const [first, last] = [isFirst ? 0 : start.index + 1, all.length - end.run.stations.length + end.index];
      const shortcuts = shortcutsBeside(runs, first, last);
      return { points: all.slice(first, last + 1), shortcuts, facing: to.facing ?? end.run.stations[end.index].facing };
    }
    return undefined;
  }

  /** Up to so many points, on from a stop. */
  beyond(stop: Stop, count: number): LinePoint[] {
    const [mark] = this.marksAt(stop);
    if (!mark) return [];
    const runs = [mark.run];
    while (countPoints(stretchesOf(runs)) <= mark.index + count && runs.at(-1)!.next.length > 0)
      runs.push(runs.at(-1)!.next[0]);
    return trace(stretchesOf(runs)).slice(mark.index + 1, mark.index + 1 + count);
  }

  /** In each direction that it allows. None unless it stands on a deck, and its opening takes in the deck's middle. */
  private marksAt({ position, facing, halfWidth }: Stop): Mark[] {
    let nearest: Run | undefined;
    let least = Infinity;
    const away = ({ position: at }: Station): number => length(levelDistance(at, position), 3 * (at[1] - position[1]));
    const nearestOn = (run: Run): Mark => ({
      run,
      index: run.stations.reduce((best, station, i) => (away(station) < away(run.stations[best]) ? i : best), 0),
    });
    for (const run of this.runs) {
      const station = run.stations[nearestOn(run).index];
      if (away(station) >= least) continue;
      const [along, up, aside] = toOwn(station.facing, minus(position, station.position));
      const isOn = Math.abs(along) < 1.3 && Math.abs(up - station.tilt * aside) < 0.6 + station.curl;
      if (isOn && Math.abs(aside) < Math.min(station.width / 2, halfWidth - 0.5))
        [nearest, least] = [run, away(station)];
    }
    return [nearest, nearest?.twin]
      .flatMap((run) => (run ? nearestOn(run) : []))
      .filter(({ run, index }) => !facing || cosineOf(run.stations[index].facing, facing) > 0.3);
  }
}

/** The runs from one of `firsts` up to one that `isGoal`, both included. */
function cheapest(firsts: Run[], isGoal: (run: Run) => boolean): Run[] | undefined {
  type Lead = { run: Run; rank: number; from?: Lead };
  const leads = new Heap<Lead>();
  const seen = new Set<Run>();
  for (const run of firsts) leads.push({ run, rank: 0 });
  for (let lead = leads.pop(); lead; lead = leads.pop()) {
    const { run, rank } = lead;
    if (seen.has(run)) continue;
    seen.add(run);
    if (isGoal(run)) {
      const runs: Run[] = [];
      for (let at: Lead | undefined = lead; at; at = at.from) runs.push(at.run);
      return runs.reverse();
    }
    for (const next of run.next) leads.push({ run: next, rank: rank + run.cost, from: lead });
  }
  return undefined;
}

/** `first` and `last` are the points of the runs that are the leg. */
function shortcutsBeside(runs: Run[], first: number, last: number): Shortcut[] {
  const shortcuts: Shortcut[] = [];
  const forks = runs.flatMap((run, at) => run.next.flatMap((next) => (runs.includes(next) ? [] : { at, next })));
  for (const { at, next } of forks.slice(0, MOST_SHORTCUTS_TRIED)) {
    const lane = cheapest([next], (run) => runs.includes(run));
    const back = lane ? runs.indexOf(lane.pop()!) : -1;
    if (!lane || back <= at) continue;
    const [before, beside, after] = [runs.slice(0, at + 1), lane, runs.slice(back)].map(stretchesOf);
    const [fork, join] = [countPoints(before), countPoints(stretchesOf(runs.slice(0, back)))];
    // It changes lanes within the leg, and after the shortcut before it is over.
    const free = first + (shortcuts.at(-1)?.rejoins ?? 0);
    if (fork < free || join > last) continue;
    const [leaves, run] = [Math.max(free, fork - LANE_CHANGE), Math.min(LANE_CHANGE, last - join)];
    const points = trace([...before, ...beside, ...after]).slice(leaves, fork + countPoints(beside) + run);
    if (points.length > 1 && join + run > leaves)
      shortcuts.push({ name: 'A shortcut', leaves: leaves - first, rejoins: join + run - first, points });
  }
  return shortcuts;
}
