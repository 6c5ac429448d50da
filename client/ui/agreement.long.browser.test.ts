import { expect, test } from 'vitest';
import { useArena } from '../testing/harness';
import { button, disagreement, distance, look, names, reachPhase, scoreboard, steer, takeAGem } from './testing/player';

const arena = useArena();
const SMALL = { viewport: { width: 320, height: 240 } };

test('two players collide and score, and a latecomer sees the same world', async () => {
  const ada = await arena.open('/?room=MEET&name=Ada', { ...SMALL, paints: true });
  await look(ada);
  const bo = await arena.open('/?room=MEET&name=Bo', SMALL);
  await expect.poll(() => names(ada)).toEqual(['Ada', 'Bo']);
  expect(await ada.evaluate(() => [location.protocol, isSecureContext])).toEqual(['http:', false]);

  await button(ada, 'Show room options').click();
  await ada.getByLabel('Length').selectOption('600');
  await button(ada, 'Start round').click();
  await reachPhase(bo, 'playing');
  await reachPhase(ada, 'playing');

  await takeAGem(ada);
  const { seat: boSeat, marble: boBefore } = await look(bo);
  let nearest = Infinity;
  await steer(ada, ({ view, marble }) => {
    const other = view.marbles.find(({ seat }) => seat === boSeat)!;
    nearest = Math.min(nearest, distance(marble.position, other.position));
    const struck = nearest < 3 * marble.radius && distance(other.position, boBefore.position) > 0.5;
    return struck ? undefined : other.position;
  });
  // Bo has touched no key, and feels the hit on his own page.
  await expect.poll(async () => distance((await look(bo)).marble.position, boBefore.position)).toBeGreaterThan(0.25);

  await expect.poll(() => disagreement([ada, bo])).toBeLessThan(0.01);
  await expect
    .poll(async () => [await scoreboard(ada), await scoreboard(bo)])
    .toSatisfy(([hers, his]) => hers.Ada > 0 && JSON.stringify(hers) === JSON.stringify(his));
  const scores = await scoreboard(ada);

  const cy = await arena.open('/?room=meet&name=Cy', SMALL);
  for (const page of [cy, ada, bo]) await expect.poll(() => scoreboard(page)).toEqual({ ...scores, Cy: 0 });
  await expect.poll(() => disagreement([ada, bo, cy])).toBeLessThan(0.01);
  expect((await look(cy)).view.gems).toEqual((await look(ada)).view.gems);

  await ada.reload();
  await expect.poll(() => scoreboard(ada)).toEqual({ ...scores, Cy: 0 });
  expect((await look(ada)).seat).not.toBe(boSeat);
  await expect.poll(() => disagreement([ada, bo, cy])).toBeLessThan(0.01);
}, 400_000);
