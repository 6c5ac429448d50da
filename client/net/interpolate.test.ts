import { expect, test } from 'vitest';
import type { Quat, Vec3, WorldView } from '../../shared/game/view';
import { FRAME_MS } from '../../shared/netcode/core/game';
import { interpolate } from './interpolate';

/** A marble, a ball and a platform that all move at 1 m per ms, so that x says which moment is drawn. */
function viewOf(frame: number, { life = 0, round = 1, rotation = [0, 0, 0, 1] as Quat } = {}) {
  const position: Vec3 = [frame * FRAME_MS, 0, 0];
  const body = { position, rotation, velocity: [1000, 0, 0], radius: 0.25, life };
  return {
    frame,
    setup: { round },
    marbles: [{ id: 0, ...body }],
    balls: [{ id: 16, ...body }],
    solids: [{ index: 3, position, rotation, scale: 1, warning: 0 }],
  } as WorldView;
}

const xs = ({ marbles, balls, solids }: WorldView) => [marbles[0], balls[0], solids[0]].map((it) => it.position[0]);

test('nothing slides across a respawn or a new round', () => {
  const end = 12 * FRAME_MS;
  expect(xs(interpolate(viewOf(0), viewOf(12), 0.5))).toEqual([end / 2, end / 2, end / 2]);
  expect(xs(interpolate(viewOf(0), viewOf(12, { life: 1 }), 0.5))).toEqual([end, end, end / 2]);
  expect(xs(interpolate(viewOf(0), viewOf(12, { round: 2 }), 0.5))).toEqual([end, end, end]);
});

test('rotations turn the short way round', () => {
  const turned: Quat = [-Math.sin(0.2), 0, 0, -Math.cos(0.2)];
  const [x, , , w] = interpolate(viewOf(0), viewOf(1, { rotation: turned }), 0.5).marbles[0].rotation;
  expect(Math.atan2(x, w)).toBeCloseTo(0.1, 6);
});
