/** A course with its grid moved up towards the finish, so that a short match can be about that. */
import type { Layout, Start } from '../game/arenas/arena';
import type { Course } from '../game/arenas/course';
import { length } from '../game/arenas/geometry';
import { arenaFor } from '../game/arenas/index';
import { type LinePoint, linesOf } from '../game/arenas/lines';
import { waysOf } from '../game/rules/ways';
import { MARBLE_RADIUS } from '../game/tuning';

const SPACING = 1.1;
const MOST_ABREAST = 4;
const PAD_METRES = 3;
/** The most that the floor of a grid may rise for each metre. */
const SLOPE = 0.15;

/** By course, and then by metres. Physics and bots keep their tables for each layout object. */
const shortened = new WeakMap<Layout, Map<number, Layout>>();

/** A stand-in for `arenaFor`, whose races start at least this far from the finish, on the first floor that holds a grid. */
export function homeStretch(metres?: number): typeof arenaFor {
  return (id, mode) => {
    const layout = arenaFor(id, mode);
    if (!layout.course || metres === undefined) return layout;
    const known = shortened.get(layout) ?? new Map<number, Layout>();
    shortened.set(layout, known.set(metres, known.get(metres) ?? shorten(layout, layout.course, metres)));
    return known.get(metres)!;
  };
}

function shorten(layout: Layout, course: Course, metres: number): Layout {
  const { whole, finishMetres } = waysOf(course);
  const { safe } = linesOf(layout);
  for (let front = whole[0].way.metres.findLastIndex((each) => each <= finishMetres - metres); front > 0; front--) {
    const starts = gridBehind(safe, front, layout.starts.length);
    const gates = course.gates.filter(({ pathIndex }) => pathIndex > front);
    if (starts?.every((start) => isLeftAlone(start, layout)))
      return { ...layout, starts, course: { ...course, gates } };
  }
  return layout;
}

/** A row on each point of the line, backwards. Undefined if some of that is not fit to stand on. */
function gridBehind(line: readonly LinePoint[], front: number, count: number): Start[] | undefined {
  const starts: Start[] = [];
  for (let row = front; starts.length < count; row--) {
    if (row < 0) return undefined;
    const { position, footing, room, tilt } = line[row];
    const [x, y, z] = line[row + 1].position.map((next, axis) => next - position[axis]);
    const run = length(x, z);
    if (footing === 'air' || footing === 'moving' || !(Math.abs(y / run) < SLOPE && Math.abs(tilt) < SLOPE))
      return undefined;
    const abreast = Math.min(MOST_ABREAST, 1 + Math.floor(room / SPACING));
    for (let place = 0; place < abreast; place++) {
      const across = (place - (abreast - 1) / 2) * SPACING;
      const height = position[1] + tilt * across + MARBLE_RADIUS;
      starts.push({
        position: [position[0] - (z / run) * across, height, position[2] + (x / run) * across],
        facing: [x / run, z / run],
      });
    }
  }
  return starts.slice(0, count);
}

/** Whether no launch pad will throw it along during the countdown. */
const isLeftAlone = ({ position: [x, , z] }: Start, { solids }: Layout): boolean =>
  solids.every(({ launch, position }) => !launch || length(position[0] - x, position[2] - z) > PAD_METRES);
