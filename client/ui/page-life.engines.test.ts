/** Each engine has its own ways with workers, cached pages and lost graphics. */
import { expect, test } from 'vitest';
import { BareClient } from '../../server/testing/bare-client';
import { FRAMES_PER_SECOND } from '../../shared/netcode/core/game';
import { OTHER_ENGINES, useEngines } from '../testing/engines/harness';
import { look, reachPhase, rollWith } from './testing/player';

const arena = useEngines();

test.each(OTHER_ENGINES)(
  'in %s, a player keeps their seat through a dead worker and a visit elsewhere',
  async (engine) => {
    const other = await BareClient.enter(arena.host.url, { code: engine });
    const tab = await arena.open(engine, `/?room=${engine}&name=Bob`);
    await look(tab);
    await expect.poll(() => other.room.members).toHaveLength(2);
    const bob = other.room.members[1];

    await tab.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function () {
        Worker.prototype.postMessage = postMessage;
        this.terminate();
      };
    });
    await expect.poll(() => tab.text()).toContain('The game has stopped responding');
    await tab.click('Rejoin');
    await rollWith(tab, 'KeyW');
    expect(other.room.members.slice(1)).toEqual([bob]);

    await tab.evaluate(() => void setTimeout(() => location.assign('healthz')));
    await expect.poll(() => other.room.members[1].connected).toBe(false);
    await expect.poll(() => tab.text()).toMatch(/^ok/);
    await tab.evaluate(() => void setTimeout(() => history.back()));
    await expect.poll(() => other.room.members.slice(1)).toEqual([bob]);
  },
);

/** Runs in the page. Until the page goes, the recorder's next write has to wait, and so is sure to be open then. */
function holdUpReplays() {
  indexedDB.open('marble-arena.replays').onsuccess = ({ target }) => {
    const holding = target.result.transaction('entries', 'readwrite');
    const ask = () => void (holding.objectStore('entries').count().onsuccess = () => ask());
    ask();
    addEventListener('pagehide', () => holding.abort());
  };
}

test.each(['in mid-round', 'just after Leave'])(
  'a solo page that WebKit caches %s does not lock the replays',
  async (when) => {
    const tab = await arena.open('webkit');
    const playOn = async () => {
      const until = (await look(tab)).view.frame + 5 * FRAMES_PER_SECOND;
      await expect.poll(async () => (await look(tab)).view.frame).toBeGreaterThan(until);
    };
    await tab.click('Play');
    await reachPhase(tab, 'playing');
    await playOn();
    await tab.evaluate(holdUpReplays);
    await playOn();
    if (when === 'just after Leave') {
      await tab.keyboard.press('Escape');
      await tab.click('Leave');
    }
    await arena.visit(tab, '/?view=replays');
    await expect.poll(() => tab.text()).toContain('Unfinished');
  },
);

test('a picture that is lost is reported until it comes back', async () => {
  const tab = await arena.open('chromium', '/?room=DARK');
  await look(tab);
  await tab.evaluate(() => {
    const card = document.querySelector('canvas')!.getContext('webgl2')!.getExtension('WEBGL_lose_context')!;
    card.loseContext();
    addEventListener('keydown', () => card.restoreContext(), { once: true, capture: true });
  });
  await expect.poll(() => tab.text()).toContain('has stopped drawing');
  await tab.keyboard.press('KeyW');
  await expect.poll(() => tab.text()).not.toContain('has stopped drawing');
});
