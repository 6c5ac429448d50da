import { expect, test } from 'vitest';
import { layoutOf } from '../../../shared/game/arenas/file/layout';
import { newPart } from '../../../shared/game/arenas/file/fields';
import { yard } from '../../../shared/room/testing/own-arenas';
import { Cameras } from './cameras';

test('the free camera takes off beside a player’s arena, however high that lies', () => {
  const parts = (['floor', 'start'] as const).map((kind) => newPart(kind, { position: [0, 400, 0] }));
  const cameras = new Cameras(layoutOf({ ...yard(), parts }, 'sumo'), undefined);
  cameras.choose('overview');
  cameras.choose('free');
  const { position } = cameras.shot(undefined!, 0) as { position: number[] };
  expect(Math.hypot(position[0], position[1] - 400, position[2])).toBeLessThan(15);
});
