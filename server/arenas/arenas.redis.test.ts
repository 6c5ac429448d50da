import { expect, test } from 'vitest';
import { packedOf, yard } from '../../shared/room/testing/own-arenas';
import { sendArena } from '../testing/arena-sender';
import { enter, twoHosts } from '../testing/cluster';
import { spawnCli } from '../testing/host-process';

test('an arena that was sent to one host is listed by another, and played by bots that come through it', async () => {
  const { a, b } = await twoHosts();
  const arena = await packedOf(yard());
  const ada = await enter(a, 'OURS');
  expect(await sendArena(ada, arena)).toBeUndefined();
  await expect.poll(b.rooms).toMatchObject([{ code: 'OURS', arena: arena.hash, arenaName: 'Yard' }]);

  const bots = spawnCli(['bots', '--url', b.url, '--room', 'OURS', '--seconds', '5', '--json']);
  const { code, stdout, stderr } = await bots.finished;
  expect([code, stderr, ada.room.settings.arena]).toEqual([0, '', arena.hash]);
  const [{ name, scores }] = JSON.parse(stdout).clients;
  expect(scores[name]).toBeGreaterThan(0);
});
