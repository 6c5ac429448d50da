import { expect, test } from 'vitest';
import { isOnScreen, markerFor, thinOut } from './edge-marker';

const at = (x: number, y: number, behind = false) => ({ x, y, behind, distance: 10 });

test('a gem off to the right gets an arrow on the right, pointing right', () => {
  const marker = markerFor(at(3, 0.5), 1000, 500);
  expect(marker.xPx).toBeGreaterThan(800);
  expect(marker.xPx).toBeLessThan(1000);
  expect(marker).toMatchObject({ yPx: 250, angle: 0 });
});

test('a gem straight behind is off screen, and its arrow points down', () => {
  expect(isOnScreen(at(0.5, 0.5, true))).toBe(false);
  expect(markerFor(at(0.5, 0.5, true), 1000, 500)).toMatchObject({ xPx: 500, angle: Math.PI / 2 });
});

test('a cluster shares one arrow', () => {
  const markers = [at(3, 0.5), at(3, 0.6), at(-2, 0.5)].map((point) => markerFor(point, 1000, 500));
  expect(thinOut(markers, 70, 4)).toEqual([markers[0], markers[2]]);
});
