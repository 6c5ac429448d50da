import { describe, expect, test } from 'vitest';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { look, reachPhase, rollWith } from '../../ui/testing/player';
import { ENGINES, useEngines } from './harness';

const arena = useEngines();

describe.each(ENGINES)('in %s', (engine) => {
  test('solo play goes on', async () => {
    const tab = await arena.open(engine, '/', { paints: true });
    expect(await tab.evaluate(() => [location.protocol, isSecureContext])).toEqual(['http:', false]);
    await tab.click('Play');
    await reachPhase(tab, 'playing');
    const { frame } = (await look(tab)).view;
    await rollWith(tab, 'KeyW');
    await expect.poll(async () => (await look(tab)).view.frame).toBeGreaterThan(frame + 3 * FRAMES_PER_SECOND);
  });
});
