import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { layoutOf } from '../../../shared/game/arenas/file/layout';
import { newPart } from '../../../shared/game/arenas/file/fields';
import { yard } from '../../../shared/room/testing/own-arenas';
import { Cameras } from './cameras';

test.each([
  [0, 400, 0],
  [-480, -300, 480],
])('from the overview, the free camera takes off looking at a player’s arena at %i, %i, %i', (...place) => {
  const parts = (['floor', 'start'] as const).map((kind) => newPart(kind, { position: place }));
  const cameras = new Cameras(layoutOf({ ...yard(), parts }, 'sumo'), undefined);
  cameras.choose('overview');
  cameras.choose('free');
  const metresAway = () => new Vector3(...cameras.shot(undefined!, 0).position).distanceTo(new Vector3(...place));
  const metres = metresAway();
  expect(metres).toBeLessThan(40);
  cameras.fly(0, 0, metres);
  expect(metresAway()).toBeLessThan(1);
});
