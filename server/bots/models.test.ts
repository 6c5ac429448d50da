import { afterAll, expect, test, vi } from 'vitest';
import { entryOf } from '../testing/bare-client';
import { startHost } from '../testing/host-process';
import { HeadlessClient, reservePlace } from './headless-client';

const host = await startHost();
afterAll(() => host.stop());

test("a headless client plays under the room's model, and follows a change of it", async () => {
  const place = await reservePlace(host.url, { code: 'MODELS', entry: entryOf('Bo'), create: { model: 'local-sync' } });
  const client = new HeadlessClient(place, 'normal');
  const timer = setInterval(() => client.update(performance.now()), 4);
  const scoresAGem = () => expect.poll(() => client.session.live && client.scores().Bo > 0).toBe(true);
  try {
    await vi.waitUntil(() => client.room, 30_000);
    await scoresAGem();
    const first = client.session;
    client.command({ type: 'settings', settings: { model: 'affection' } });
    await expect.poll(() => client.session !== first).toBe(true);
    await scoresAGem();
    const owned = [first, client.session].map((session) => session.client.inspect().owners.size > 0);
    expect([owned, client.ended, host.output.stderr]).toEqual([[false, true], undefined, '']);
  } finally {
    clearInterval(timer);
    client.leave();
  }
});
