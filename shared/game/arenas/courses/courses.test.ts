import { describe, expect, test } from 'vitest';
import { fixedTriangles, Probe } from '../../physics/triangle-tree';
import { MAX_PADS } from '../../rules/state';
import { arenasFor } from '../../setup';
import { MARBLE_RADIUS } from '../../tuning';
import type { Vec3 } from '../../view';
import { arenaFor, loadCourses } from '../index';
import type { CourseLayout } from '../lines';

await loadCourses();

const distance = (a: Vec3, b: Vec3) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

describe.each(arenasFor('race'))('the %s course', (id) => {
  const arena = arenaFor(id, 'race') as CourseLayout;
  const { course, lines } = arena;
  const tree = fixedTriangles(arena);
  const probe = new Probe();
  /** Whether there is a mesh between two heights above a point. */
  const hasMesh = ([x, y, z]: Vec3, from: number, to: number) => {
    probe.range = 1e-4;
    return tree.cast({ x, y: y + from, z }, { x, y: y + to, z }, probe) >= 0;
  };
  const allLines = [lines.safe, ...lines.shortcuts.map(({ points }) => points)];
  const rollsOn = (points: (typeof allLines)[0], i: number) =>
    points.slice(Math.max(0, i - 6), i + 4).every(({ isHole }) => !isHole) &&
    points.slice(i, i + 2).every(({ footing }) => footing === 'firm' || footing === 'ice');

  test('is plain data of a modest size, with hazards that move and two shortcuts', () => {
    expect(JSON.stringify(structuredClone(arena))).not.toContain('null');
    expect(tree.size).toBeLessThan(15_000);
    expect(arena.pads.length).toBeLessThanOrEqual(MAX_PADS);
    expect(arena.looseBalls).toBeLessThan(500);
    expect(arena.solids.filter(({ motion, spin }) => motion ?? spin).length).toBeGreaterThan(2);
    expect(course.fastLines).toHaveLength(2);
  });

  test('has unbroken lines, with floor under them and room for the camera above', () => {
    for (const points of allLines) {
      const faults = points.flatMap(({ position }, i) => {
        if (i > 0 && distance(position, points[i - 1].position) > 2.2) return `a break at ${i}`;
        if (!rollsOn(points, i) || i === points.length - 1) return [];
        if (!hasMesh(position, 0.3, -0.3)) return `no floor at ${i}`;
        return hasMesh(position, 0.3, 4) && !isInFunnel(points, i) ? `a low roof at ${i}` : [];
      });
      expect(faults).toEqual([]);
    }
  });

  test('has no two decks in one place, which would flicker', () => {
    const clashes = arena.solids.flatMap(({ shape, position, surface }, solid) => {
      if (shape.kind !== 'mesh' || surface === 'wall') return [];
      const found: string[] = [];
      for (let at = 0; at < shape.triangles.length; at += 3) {
        const middle = (axis: number) =>
          position[axis] +
          [0, 1, 2].reduce((sum, n) => sum + shape.vertices[3 * shape.triangles[at + n] + axis] / 3, 0);
        probe.moveTo({ x: middle(0), y: middle(1), z: middle(2) }).range = 0.05;
        for (const triangle of tree.found.slice(0, tree.near(probe))) {
          const other = tree.solidOf(triangle);
          if (other === solid || arena.solids[other].surface === 'wall') continue;
          if (tree.measure(triangle, probe) && probe.onFace) found.push(`${middle(0) | 0}, ${middle(2) | 0}`);
        }
      }
      return found;
    });
    expect(clashes).toEqual([]);
  });

  test('has its gates on the path and in the open, and no shortcut skips one', () => {
    for (const [i, gate] of course.gates.entries()) {
      expect(gate.position).toEqual(course.path[gate.pathIndex]);
      expect(gate.halfWidth).toBeGreaterThan(lines.safe[gate.pathIndex].room + MARBLE_RADIUS);
      expect(hasMesh(gate.position, 0.3, gate.height), `a deck above gate ${i}`).toBe(false);
      for (const { from, to } of course.fastLines!) expect(gate.pathIndex < from || gate.pathIndex > to).toBe(true);
    }
  });
});

/** The way into a funnel passes under the track that feeds it. */
const isInFunnel = (points: CourseLayout['lines']['safe'], i: number) =>
  points.slice(i, i + 30).some(({ isHole }) => isHole);
