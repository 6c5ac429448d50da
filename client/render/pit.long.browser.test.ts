import { expect, test } from 'vitest';
import { useArena } from '../testing/harness';
import type {} from './testing/page';

const arena = useArena({ page: 'client/render/testing' });

test('2,000 balls take as many draw calls as sixteen ordinary ones, and the pit no more than other arenas', async () => {
  const page = await arena.open('/');
  const complaints: string[] = [];
  page.on('console', (message) => /THREE\.|INVALID_/.test(message.text()) && complaints.push(message.text()));
  const [full, empty, ordinary, ...others] = await page.evaluate(() => {
    const { canvas, createStage, busyScene } = window.kit;
    const stage = createStage(canvas, { quality: 'medium', reducedMotion: false });
    const drawn = (frame) => (stage.draw(frame), { calls: stage.stats().drawCalls, picture: canvas.toDataURL() });
    const pit = busyScene('ballpit');
    const bare = { ...pit.view, pit: undefined };
    const views = [pit.view, bare, { ...bare, balls: busyScene().view.balls }];
    return [
      ...views.map((view) => drawn({ ...pit, view })),
      ...(['meadow', 'crater', 'glacier', 'foundry'] as const).map((id) => drawn(busyScene(id))),
    ];
  });
  expect(full.picture === empty.picture).toBe(false);
  expect(full.calls).toBe(ordinary.calls);
  // Arenas differ by a call or two, for the kinds of surface that they have.
  expect(full.calls).toBeLessThanOrEqual(Math.max(...others.map(({ calls }) => calls)));
  expect(complaints).toEqual([]);
});
