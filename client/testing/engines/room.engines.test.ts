import { expect, test } from 'vitest';
import { disagreement, distance, look, reachPhase, speed, steer, takeAGem } from '../../ui/testing/player';
import { ENGINES, useEngines, type Tab } from './harness';
import { scoreboard } from './scoreboard';

const arena = useEngines();

async function ram(striker: Tab, victim: Tab): Promise<void> {
  await expect.poll(async () => speed((await look(victim)).marble)).toBeLessThan(0.001);
  const { seat, marble: before } = await look(victim);
  let nearest = Infinity;
  await steer(striker, ({ view, marble }) => {
    const { position } = view.marbles.find((marble) => marble.seat === seat)!;
    // A ball that it pushes ahead could move the victim too.
    nearest = Math.min(nearest, distance(marble.position, position));
    return nearest < 3 * marble.radius && distance(position, before.position) > 0.3 ? undefined : position;
  });
  // The victim has touched no key, and feels the hit on their own page.
  await expect.poll(async () => distance((await look(victim)).marble.position, before.position)).toBeGreaterThan(0.2);
}

test('three engines in one room on plain http each roll, score and collide, and all agree', async () => {
  const tabs: Tab[] = [];
  for (const engine of ENGINES) {
    const tab = await arena.open(engine, `/?room=TRIO&name=${engine}`, { viewport: { width: 480, height: 360 } });
    expect(await tab.evaluate(() => [location.protocol, isSecureContext])).toEqual(['http:', false]);
    await look(tab);
    tabs.push(tab);
  }
  const [host] = tabs;
  await host.click('Show room options');
  await host.fill('Length', '600');
  await host.click('Start round');
  for (const tab of tabs) await reachPhase(tab, 'playing');

  for (const tab of tabs) await takeAGem(tab);
  for (const [i, tab] of tabs.entries()) await ram(tab, tabs[(i + 1) % tabs.length]);

  await expect.poll(() => disagreement(tabs)).toBeLessThan(0.01);
  const { gems } = (await look(host)).view;
  await expect
    .poll(() => Promise.all(tabs.map(scoreboard)))
    .toSatisfy((boards) =>
      ENGINES.every((name) => boards.every((board) => board[name] > 0 && board[name] === boards[0][name])),
    );
  for (const tab of tabs) await expect.poll(async () => (await look(tab)).view.gems).toEqual(gems);

  // This build of WebKit has no WebRTC.
  const transports = () => Promise.all(tabs.map(async (tab) => (await look(tab)).link.transport));
  await expect.poll(transports).toEqual(['datachannel', 'datachannel', 'websocket']);
}, 600_000);
