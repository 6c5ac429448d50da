import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import type { Vec3 } from '../../../shared/game/view';
import { busyScene, marbleAt } from '../testing/scene';
import { clearSight } from './clear-sight';

const EYE = new Vector3(0, 1.2, 3.3);

test.each<{ where: string; position: Vec3; share: number }>([
  { where: 'touching the front of the winner', position: [0, 0.4, 0.8], share: 0 },
  { where: 'beside the camera', position: [0.7, 0.4, 3], share: 0 },
  { where: 'behind the winner', position: [0, 0.4, -0.8], share: 1 },
  { where: 'well to the side', position: [3, 0.4, 1], share: 1 },
])('a rival or a ball $where keeps $share of its size', ({ position, share }) => {
  const { view } = busyScene();
  const [winner, rival, ball] = [marbleAt([0, 0.4, 0]), marbleAt(position, { seat: 1 }), view.balls[0]];
  const crowded = { ...view, marbles: [winner, rival], balls: [{ ...ball, position }] };
  const { marbles, balls } = clearSight(crowded, 0, EYE);
  expect(marbles[0]).toEqual(winner);
  expect(marbles[1].radius).toBe(share * rival.radius);
  expect(balls[0].radius).toBe(share * ball.radius);
});
