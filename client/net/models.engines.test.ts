import { expect, test } from 'vitest';
import { FRAMES_PER_SECOND } from '../../shared/netcode/core/game';
import { OTHER_ENGINES, useEngines } from '../testing/engines/harness';
import { look } from '../ui/testing/player';

const arena = useEngines();

test.each(OTHER_ENGINES)('in %s, a room goes on under a model that its worker has first to load', async (engine) => {
  const tab = await arena.open(engine, `/?room=${engine.slice(0, 6)}&name=Ada`, {
    viewport: { width: 900, height: 700 },
  });
  await look(tab);
  // The WebKit driver has no function keys.
  await tab.evaluate(() =>
    document.body.dispatchEvent(new KeyboardEvent('keydown', { code: 'F3', key: 'F3', bubbles: true })),
  );
  await tab.click('Netcode');
  await tab.click('Lockstep');
  await expect.poll(() => tab.text()).toContain('no affection edges and no owners');
  const { frame } = (await look(tab)).view;
  await expect.poll(async () => (await look(tab)).view.frame).toBeGreaterThan(frame + FRAMES_PER_SECOND);
  expect((await look(tab)).status.state).toBe('playing');
});
