/** A plain course of boxes, for tests of the rules: a straight along +x, with a gate every 20 m and no rails. */
import { MAX_SEATS } from '../../netcode/core/entities';
import type { Layout } from '../arenas/arena';
import type { Gate } from '../arenas/course';
import { arenaFor } from '../arenas/index';
import { LOOSE_BALL, MARBLE_RADIUS } from '../tuning';
import type { Vec3 } from '../view';

const FALL_HEIGHT = -6;

/** The gates are 8 m wide, on a floor of 16 m, so there is room to go round one. */
export function boxCourse(gateCount = 3): Layout {
  const end = 20 * gateCount + 10;
  const path = Array.from({ length: end / 2 + 1 }, (_, i): Vec3 => [2 * i, 0, 0]);
  const gates = Array.from({ length: gateCount }, (_, i): Gate => {
    const pathIndex = 10 * (i + 1);
    return { position: path[pathIndex], facing: [1, 0], halfWidth: 4, height: 4, fallHeight: FALL_HEIGHT, pathIndex };
  });
  return {
    id: 'meadow',
    name: 'Straight',
    blurb: 'A straight line.',
    solids: [
      {
        shape: { kind: 'box', halfSize: [end / 2 + 10, 1, 8] },
        position: [end / 2, -1, 0],
        rotation: [0, 0, 0, 1],
        surface: 'floor',
      },
    ],
    starts: Array.from({ length: MAX_SEATS }, (_, i) => ({
      position: [-1.5 * (i >> 2), MARBLE_RADIUS, [0.75, -0.75, 2.25, -2.25][i % 4]],
      facing: [1, 0],
    })),
    pads: [],
    goals: [],
    radius: end + 14,
    fallHeight: FALL_HEIGHT,
    course: { gates, path },
    gemSites: [],
    ballSpots: [],
    looseBalls: 0,
    looseBall: LOOSE_BALL,
    centre: [0, 0, 0],
  };
}

/** A `layoutFor` in which every race is on this course. */
export const racingOn =
  (course: Layout): typeof arenaFor =>
  (id, mode) =>
    mode === 'race' ? course : arenaFor(id, mode);
