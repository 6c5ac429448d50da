/** A course with its grid moved up to a checkpoint, so that a short match can be about the finish. */
import type { Layout, Start } from '../game/arenas/arena';
import type { Course, Gate } from '../game/arenas/course';
import { arenaFor } from '../game/arenas/index';
import { MARBLE_RADIUS } from '../game/tuning';

const SPACING = 1.1;
/** Between the outer marbles and the gate's frame, which stands beyond the rails. */
const VERGE = 1.8;

/** By course, and then by the gates that are left. Physics and bots keep their tables for each layout object. */
const shortened = new WeakMap<Layout, Layout[]>();

/** A stand-in for `arenaFor`. A course that has no more gates than that is left whole. */
export function lastLegs(gateCount = Infinity): typeof arenaFor {
  return (id, mode) => {
    const layout = arenaFor(id, mode);
    const { course } = layout;
    if (!course || gateCount >= course.gates.length) return layout;
    const known = shortened.get(layout) ?? [];
    shortened.set(layout, known);
    const gate = course.gates[course.gates.length - gateCount - 1];
    return (known[gateCount] ??= {
      ...layout,
      starts: layout.starts.map((_, slot) => startBehind(course, gate, slot)),
      course: { ...course, gates: course.gates.slice(-gateCount) },
    });
  };
}

/** Each row is on a point of the path, from the gate's backwards. */
function startBehind({ path }: Course, { pathIndex, facing, halfWidth }: Gate, slot: number): Start {
  const abreast = Math.max(1, 1 + Math.floor((2 * (halfWidth - VERGE)) / SPACING));
  const [x, y, z] = path[Math.max(0, pathIndex - Math.floor(slot / abreast))];
  const across = ((slot % abreast) - (abreast - 1) / 2) * SPACING;
  return { position: [x - facing[1] * across, y + MARBLE_RADIUS, z + facing[0] * across], facing };
}
