// A marble is carried along every way of every course, with no physics, and its bearings are taken as it goes.
import { describe, expect, test } from 'vitest';
import { arenaFor, loadCourses } from '../arenas/index';
import { arenasFor } from '../setup';
import { isAstray, isShown, takeBearings } from './guidance';
import { Marble } from './pieces';
import { FULL_PROGRESS, Trouble } from './run';

await loadCourses();

const SPEED = 8;
const METRES_A_LOOK = (SPEED * 4) / 120;

/** Returns what it was told at each look. It keeps `aside` metres to one side. */
function carry(course, gate, points, aside) {
  const marble = new Marble(0);
  marble.run.splits.push(...Array(gate).fill(1));
  const { body, run } = marble;
  return points.slice(1).flatMap((to, i) => {
    const step = to.map((metres, axis) => metres - points[i][axis]);
    const [length, level] = [Math.hypot(...step), Math.hypot(step[0], step[2]) || 1];
    const offset = [(-step[2] / level) * aside, body.radius, (step[0] / level) * aside];
    const looks = Math.round(length / METRES_A_LOOK);
    return Array.from({ length: looks }, (_, look) => {
      body.position.set(...points[i].map((metres, axis) => metres + (step[axis] * look) / looks + offset[axis]));
      body.velocity.set(...step.map((metres) => (metres / length) * SPEED));
      body.grounded = true;
      takeBearings(course, marble, 0);
      const isWrong = isShown(run, Trouble.wrongWay);
      return {
        isWrong,
        isLost: isAstray(run) || isShown(run, Trouble.missedGate),
        progress: run.progress / FULL_PROGRESS,
      };
    });
  });
}

describe.each(arenasFor('race'))('on the %s course', (id) => {
  const { course } = arenaFor(id, 'race');
  const { gates, path, fastLines } = course;
  const ways = [
    ...gates.map(({ pathIndex }, gate) => ({
      gate,
      points: path.slice(gates[gate - 1]?.pathIndex ?? 0, pathIndex + 1),
    })),
    ...fastLines.map(({ from, points }) => ({ gate: gates.findIndex(({ pathIndex }) => pathIndex > from), points })),
  ];

  test('nobody who follows the path or a fast line is told anything, and their progress rises', () => {
    for (const { gate, points } of ways) {
      for (const aside of [-1, 0, 1]) {
        const looks = carry(course, gate, points, aside);
        expect(looks.filter(({ isWrong, isLost }) => isWrong || isLost)).toEqual([]);
        const setbacks = looks.map(({ progress }, i) => (looks[i - 1]?.progress ?? 0) - progress);
        if (aside === 0) expect(Math.max(...setbacks)).toBeLessThan(0.01);
      }
    }
  });

  test('whoever follows one backwards is told so, for nearly all of it after the first two seconds', () => {
    for (const { gate, points } of ways) {
      const looks = carry(course, gate, points.toReversed(), 0).slice(60);
      expect(looks.filter(({ isWrong }) => isWrong).length).toBeGreaterThanOrEqual(0.9 * looks.length);
    }
  });

  test('whoever goes on past a gate without passing it is sent back before the next', () => {
    for (let gate = 0; gate < gates.length - 1; gate++) {
      const looks = carry(course, gate, ways[gate + 1].points, 0);
      expect(looks.findIndex(({ isLost }) => isLost)).toBeLessThan(30);
      expect(looks.at(-1).isLost).toBe(true);
    }
  });
});
