/** Each fault is raised inside the real command, by a module that Node loads before it. */
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { BareClient } from '../testing/bare-client';
import { BUILD_FOLDER, spawnCli, startHost } from '../testing/host-process';

const FAULTS = {
  'unhandled rejection': "void Promise.reject(new Error('boom'))",
  'uncaught exception': "setImmediate(() => { throw new Error('boom') })",
};

const cliWith = (code: string) => ['--import', `data:text/javascript,${code}`, join(BUILD_FOLDER, 'cli.js')];
const onInput = (fault: string) => cliWith(`process.stdin.once('data', () => ${fault}).unref()`);
/** Once, and with its stack. */
const printed = (kind: string) => new RegExp(`^error: ${kind}: Error: boom\\n( +at .*\\n)+$`);

async function hostWithPlayer(fault: string) {
  const host = await startHost({ program: onInput(fault) });
  onTestFinished(async () => void (await host.stop()));
  const ada = await BareClient.enter(host.url, {});
  host.child.stdin.write('now');
  return { host, ada };
}

test('a host prints and counts an unhandled rejection, and play goes on', async () => {
  const { host, ada } = await hostWithPlayer(FAULTS['unhandled rejection']);
  await expect.poll(() => host.metric('marble_arena_unhandled_rejections_total')).toBe(1);
  expect(await ada.isStillServed()).toBe(true);
  expect(await host.stop()).toMatchObject({ code: 0, stderr: expect.stringMatching(printed('unhandled rejection')) });
});

test('after an uncaught exception a host tells its players, and exits with status 1', async () => {
  const { host, ada } = await hostWithPlayer(FAULTS['uncaught exception']);
  await ada.closed;
  expect(ada.last('ended')).toMatchObject({ reason: 'host-stopped' });
  expect(await host.finished).toMatchObject({ code: 1, stderr: expect.stringMatching(printed('uncaught exception')) });
});

test.each(Object.entries(FAULTS))('an %s ends any other command with status 1', async (kind, fault) => {
  const host = await startHost();
  onTestFinished(async () => void (await host.stop()));
  const bots = spawnCli(['bots', '--url', host.url, '--room', 'BOOM'], onInput(fault));
  await expect.poll(host.rooms).toHaveLength(1);
  bots.child.stdin.write('now');
  expect(await bots.finished).toMatchObject({ code: 1, stderr: expect.stringMatching(printed(kind)) });
});
