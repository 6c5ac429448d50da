import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { look, reachPhase, rollWith } from '../../ui/testing/player';
import { OTHER_ENGINES, useEngines, type Tab } from './harness';
import { scoreboard } from './scoreboard';

const arena = useEngines();
const released = readFileSync(new URL('../../../shared/replay/testing/version-1.marble', import.meta.url));

const playHead = (tab: Tab) =>
  tab.evaluate(() => Number(document.querySelector<HTMLInputElement>('[aria-label=Timeline]')?.value));

/** A blank or flat canvas has one or a few. It can be read only in the frame that drew it. */
const coloursDrawn = (tab: Tab) =>
  tab.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    return [...document.querySelectorAll<HTMLCanvasElement>('canvas[role=img]')].map((canvas) => {
      const copy = Object.assign(document.createElement('canvas'), { width: 32, height: 32 }).getContext('2d')!;
      copy.drawImage(canvas, 0, 0, 32, 32);
      return new Set(new Uint32Array(copy.getImageData(0, 0, 32, 32).data.buffer)).size;
    });
  });

describe.each(OTHER_ENGINES)('in %s', (engine) => {
  test('solo play goes on, and its replay is stored and can be watched on a later visit', async () => {
    const tab = await arena.open(engine, '/?name=Ada');
    await tab.click('Play');
    await reachPhase(tab, 'playing');
    const { frame } = (await look(tab)).view;
    await rollWith(tab, 'KeyW');
    await expect.poll(async () => (await look(tab)).view.frame).toBeGreaterThan(frame + 8 * FRAMES_PER_SECOND);
    const players = Object.keys(await scoreboard(tab)).sort();
    expect(players).toHaveLength(4);
    await tab.keyboard.press('Escape');
    await tab.click('Leave');

    await arena.visit(tab, '/?view=replays', { paints: true });
    await tab.click('Watch');
    await expect.poll(() => playHead(tab)).toBeGreaterThan(FRAMES_PER_SECOND);
    expect(Object.keys(await scoreboard(tab)).sort()).toEqual(players);
    await expect.poll(async () => (await coloursDrawn(tab))[0]).toBeGreaterThan(100);

    // A file from the first release opens too.
    await tab.evaluate((bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], 'old.marble'));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    }, Array.from(released));
    await expect.poll(async () => Object.keys(await scoreboard(tab)).sort()).toEqual(['Ada', 'Zoë <b>', 'مريم']);
  });

  test('the Lab draws two models, and shows how they differ', async () => {
    const tab = await arena.open(engine, '/?view=lab', { paints: true });
    await tab.click('Race for a gem');
    await expect.poll(() => tab.text()).toMatch(/The rival got the gem[^]*You got the gem/);
    await expect.poll(async () => (await coloursDrawn(tab)).filter((colours) => colours > 100).length).toBe(2);
  });
});
