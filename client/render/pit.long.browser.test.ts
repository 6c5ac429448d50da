import { expect, test } from 'vitest';
import { useArena } from '../testing/harness';
import type {} from './testing/page';

const arena = useArena({ page: 'client/render/testing' });

test('2,000 balls take as many draw calls as one, and no more than the sixteen of another arena', async () => {
  const page = await arena.open('/');
  const complaints: string[] = [];
  page.on('console', (message) => /THREE\.|INVALID_/.test(message.text()) && complaints.push(message.text()));
  const [full, single, others] = await page.evaluate(() => {
    const { canvas, createStage, busyScene } = window.kit;
    const stage = createStage(canvas, { quality: 'medium', reducedMotion: false });
    const drawn = (frame) => (stage.draw(frame), { calls: stage.stats().drawCalls, picture: canvas.toDataURL() });
    const pit = busyScene('ballpit');
    const one = { ...pit, view: { ...pit.view, pit: { radius: 0.3, rows: pit.view.pit!.rows.slice(0, 5) } } };
    return [drawn(pit), drawn(one), drawn(busyScene('crater'))];
  });
  expect(full.picture === single.picture).toBe(false);
  expect([full.calls, single.calls]).toEqual([others.calls, others.calls]);
  expect(complaints).toEqual([]);
});
