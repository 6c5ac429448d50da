import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { clusterCentres } from '../actors/gems';
import { WHITE } from '../colour';
import { marbleAt } from '../testing/scene';
import { Burst } from './bursts';
import { Particles } from './particles';
import { Trail } from './trails';

function sparksBornAt(seconds: number, count = 10) {
  const particles = new Particles();
  new Burst(particles, seconds, 1, 1).sparks(new Vector3(), WHITE, count, 5);
  return particles;
}

test.each([
  { when: 'stands still', now: 10, left: 10 },
  { when: 'moves on', now: 11, left: 0 },
  { when: 'goes back before their birth', now: 9.9, left: 0 },
])('of ten sparks, $left are left when time $when', ({ now, left }) => {
  const particles = sparksBornAt(10);
  particles.expire(now);
  expect(particles.count).toBe(left);
});

test('a flood of events cannot grow the particles without bound', () => {
  expect(sparksBornAt(0, 50_000).count).toBeLessThan(1000);
});

function trailAt(hertz: number) {
  const trail = new Trail();
  for (let frame = 0; frame <= hertz; frame++) trail.record(marbleAt([(10 * frame) / hertz, 0, 0]), frame / hertz);
  return trail;
}

test.each([30, 60, 240])('a trail is about as long, and as cheap, at %i frames a second', (hertz) => {
  const { points } = trailAt(hertz);
  expect(points.at(-1)!.position.x).toBe(10);
  expect(points[0].position.x).toBeCloseTo(5.7, 0);
  expect(points.length).toBeLessThan(24);
});

test('a trail holds in a pause, shortens in reverse, and breaks at a respawn or a seek', () => {
  const trail = trailAt(60);
  const { length } = trail.points;
  for (let frame = 0; frame < 100; frame++) trail.record(marbleAt([10, 0, 0]), 1);
  expect(trail.points).toHaveLength(length);
  trail.record(marbleAt([8, 0, 0]), 0.8);
  expect(Math.max(...trail.points.map(({ position }) => position.x))).toBe(8);
  trail.record(marbleAt([0, 0, 0], { life: 1 }), 0.81);
  expect(trail.points).toHaveLength(1);
  trail.record(marbleAt([5, 0, 0], { life: 1 }), 30);
  expect(trail.points).toHaveLength(1);
});

test('each cluster of gems gets one beam, over its middle', () => {
  const gems = [0, 2, 20, 4, 22].map((x, id) => ({ id, position: [x, 1, 0] as [number, 1, 0], points: 1 as const }));
  expect(clusterCentres(gems).map(({ x }) => x)).toEqual([2, 21]);
});
