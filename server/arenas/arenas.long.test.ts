/** Players' arenas on the real, built host, with its processes apart. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { hashOf } from '../../shared/game/arenas/file/hash';
import { LIMITS } from '../../shared/game/arenas/file/limits';
import { MODELS } from '../../shared/netcode/model-names';
import { packArena } from '../../shared/room/arenas/packing';
import { unpackArena } from '../../shared/room/arenas/unpacking';
import { packedOf, roughYard, yard } from '../../shared/room/testing/own-arenas';
import { HeadlessClient, reservePlace } from '../bots/headless-client';
import { sendArena } from '../testing/arena-sender';
import { BareClient, entryOf } from '../testing/bare-client';
import { spawnCli, startHost } from '../testing/host-process';

const [offered, rough] = await Promise.all([yard('Offered'), roughYard(10_000)].map(packedOf));
const folder = mkdtempSync(join(tmpdir(), 'arenas-'));
writeFileSync(join(folder, 'broken.arena'), '{\n"format": ');
writeFileSync(join(folder, 'good.ARENA'), offered.file);
writeFileSync(join(folder, 'good2.arena'), offered.file);
writeFileSync(join(folder, 'notes.txt'), 'hello');
const host = await startHost({ args: ['--arenas', folder] });
afterAll(async () => {
  await host.stop();
  rmSync(folder, { recursive: true });
});

async function bot(code: string, create = {}) {
  const client = new HeadlessClient(await reservePlace(host.url, { code, entry: entryOf('Bo'), create }), 'normal');
  const timer = setInterval(() => client.update(performance.now()), 8);
  onTestFinished(() => (clearInterval(timer), client.leave()));
  await vi.waitUntil(() => client.room, 30_000);
  return client;
}

test('a host offers the good files of its folder, and names the bad', async () => {
  expect(host.output.stderr.trimEnd().split('\n')).toEqual([
    expect.stringMatching(/^warning: .*broken\.arena is left out: line 2/),
    expect.stringMatching(/^warning: .*good2\.arena is left out: it is the same as good\.ARENA$/),
  ]);
  expect(await (await fetch(`${host.url}api/arenas`)).json()).toEqual([offered.card]);
  const packed = await (await fetch(`${host.url}api/arenas/${offered.hash}`)).arrayBuffer();
  expect(unpackArena(offered.hash, new Uint8Array(packed)).doc.name).toBe('Offered');
  expect((await fetch(`${host.url}api/arenas/${rough.hash}`)).status).toBe(404);

  const { code, stderr } = await spawnCli(['--host', '127.0.0.1', '--port', '0', '--arenas', join(folder, 'no')])
    .finished;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: --arenas .*no does not exist\n$/)]);
});

test('an arena that was sent is played under every model, after its sender has left, and then let go', async () => {
  const ada = await BareClient.enter(host.url, { code: 'EIGHT' });
  const bo = await bot('EIGHT');
  expect(await sendArena(ada, rough)).toBeUndefined();
  await ada.leave();
  expect(await host.metric('marble_arena_arena_bytes')).toBe(rough.packed.length);
  await expect.poll(() => bo.room!.hostId === bo.room!.youId).toBe(true);

  for (const model of MODELS) {
    bo.command({ type: 'settings', settings: { model } });
    const position = () => {
      const view = bo.model === model && bo.session.live ? bo.session.view() : undefined;
      return view?.setup.arena === rough.hash ? view.marbles[0]?.position : undefined;
    };
    const start = await vi.waitUntil(position, 60_000);
    await vi.waitUntil(() => Math.hypot(...(position() ?? start).map((at, axis) => at - start[axis])) > 0.3, 60_000);
    expect(await host.metric('marble_arena_arena_servers')).toBe(model === 'affection' ? 0 : 1);
    expect((await host.metric('marble_arena_arena_server_bytes')) > 0).toBe(model !== 'affection');
  }
  expect(bo.ended).toBeUndefined();
  bo.leave();
  await expect.poll(() => host.metric('marble_arena_arena_bytes')).toBe(0);
  expect(await host.metric('marble_arena_arena_servers')).toBe(0);
  expect(await host.metric('marble_arena_arena_server_bytes')).toBe(0);
});

test('a race that is simulated apart gets its results', async () => {
  const bo = await bot('APART', { arena: offered.hash, mode: 'race', model: 'predict' });
  bo.command({ type: 'start' });
  const { placings } = await vi.waitUntil(() => bo.room!.results, 60_000);
  expect(placings).toMatchObject([{ member: { name: 'Bo' }, race: { frames: expect.any(Number) } }]);
});

test('files that are no arena are refused with their cause, and the host goes on', async () => {
  const ada = await BareClient.enter(host.url, { code: 'BAD1' });
  const objects = Buffer.alloc(LIMITS.bytes, '{},');
  objects.write('{"format":"marble-arena","version":1,"parts":[  ');
  for (const file of [Buffer.from('{"format": "marble-arena", "version": 1, "parts": [{"kind": "lava"}]}'), objects]) {
    const refusal = await sendArena(ada, { hash: hashOf(file), packed: await packArena(file) });
    expect(refusal).toMatch(/^The host refused that arena: .*parts/);
  }
  expect([ada.room.settings.arena, await host.metric('marble_arena_room_errors_total')]).toEqual(['meadow', 0]);
  await ada.leave();
});
