import { expect, test } from 'vitest';
import { useArena } from '../testing/harness';
import { button, look, names, reachPhase, rollWith } from './testing/player';

const arena = useArena();

test('when the host stops, the player is told, and gets the same room back once it returns', async () => {
  const host = await arena.startHost();
  const page = await arena.open(`${host.origin}/?room=BACK&name=Ada`);
  await button(page, 'Show room options').click();
  await page.getByLabel('Private').click();
  await expect.poll(async () => (await look(page)).room!.settings.private).toBe(true);

  await host.stop();
  expect(await page.getByRole('alert').textContent()).toContain('The host has stopped');
  await button(page, 'Rejoin').click();
  await page.getByText('The host cannot be reached').waitFor();

  await arena.startHost({ args: ['--port', String(host.port)] });
  await button(page, 'Try again').click();
  await expect.poll(() => names(page)).toEqual(['Ada']);
  await expect.poll(async () => (await look(page)).room).toMatchObject({ code: 'BACK', settings: { private: true } });
  await rollWith(page, 'KeyW');
});

test('when the host vanishes, the page says that it is reconnecting, and lets the player leave', async () => {
  const host = await arena.startHost();
  const page = await arena.open(`${host.origin}/?room=GONE&name=Ada`);
  await look(page);
  await host.stop('SIGKILL');
  await page.getByText('Reconnecting').waitFor();
  await button(page, 'Leave').click();
  await button(page, 'Play').waitFor();
});

test('a bad link and an unknown code each get an explanation', async () => {
  const page = await arena.open('/?room=a-b');
  expect(await page.getByRole('alert').textContent()).toContain('4 to 8 letters or digits');
  await button(page, 'Create or join a room').click();
  await page.getByLabel('Room code').fill('NOSUCH');
  await button(page, 'Join').click();
  await page.getByText('There is no room with that code').waitFor();
  await button(page, 'Find a room').click();
  await button(page, 'Create room').waitFor();
});

test('with storage blocked, the game plays and settings hold for the visit', async () => {
  const page = await arena.open('/?room=BLOCKED&name=Ada', {
    prepare: (page) =>
      page.addInitScript(() => {
        for (const name of ['localStorage', 'sessionStorage', 'indexedDB']) {
          Object.defineProperty(window, name, {
            get() {
              throw new DOMException('Access is denied', 'SecurityError');
            },
          });
        }
      }),
  });
  await rollWith(page, 'KeyW');
  await button(page, 'Menu').click();
  await button(page, 'Settings').click();
  await page.getByLabel('Mute').check();
  await button(page, 'Close').click();
  await button(page, 'Settings').click();
  expect(await page.getByLabel('Mute').isChecked()).toBe(true);
});

test('with no WebGL there is a message', async () => {
  const page = await arena.open('/', {
    prepare: (page) =>
      page.addInitScript(() => {
        const { getContext } = HTMLCanvasElement.prototype;
        HTMLCanvasElement.prototype.getContext = function (kind: string, options: unknown) {
          return kind.includes('webgl') ? null : getContext.call(this, kind, options);
        };
      }),
  });
  expect(await page.getByRole('alert').textContent()).toContain('needs WebGL');
});

test('the static build says that rooms need a host, and plays against bots', async () => {
  const page = await arena.open(await arena.serveStatic());
  await button(page, 'Create or join a room').click();
  await page.getByText('Rooms need a host').waitFor();
  await button(page, 'Play against bots').click();
  await reachPhase(page, 'playing');
  expect((await look(page)).link.transport).toBe('local');
  await rollWith(page, 'KeyW');
});
