import { expect, test } from 'vitest';
import { FRAME_MS, FRAMES_PER_SECOND } from '../../shared/netcode/core/game';
import { useArena } from '../testing/harness';
import { Player, PROBE_PAGE, profileOf } from '../testing/probe/player';
import type { Probe } from '../testing/probe/probe';
import type { FromWorker } from './worker-messages';

declare const probe: Probe;
/** Every frame that the worker computed since it last left one out. */
declare const unbroken: { frame: number; dueMs: number; draws: number; messages: number }[];

const arena = useArena({ page: PROBE_PAGE, hostArgs: ['--public-address', 'party.test:8000'] });

function recordFrames() {
  Object.assign(window, { unbroken: [] });
  let messages = 0;
  window.Worker = class extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      super(url, options);
      this.addEventListener('message', ({ data }: MessageEvent<FromWorker>) => {
        if (data.type !== 'frames') return;
        messages++;
        for (const { view, dueMs } of data.frames) {
          if (view.frame - 1 !== unbroken.at(-1)?.frame) unbroken.length = 0;
          unbroken.push({ frame: view.frame, dueMs, draws: probe.draws, messages });
        }
      });
    }
  };
}

test('the simulation computes all 120 frames of each second while the page draws at most 10', async () => {
  const ada = new Player(await arena.open('/', { prepare: (page) => page.addInitScript(recordFrames) }));
  await ada.page.evaluate(() => (probe.drawMs = 100));
  await ada.join('SLOW', 'Ada');
  const seconds = 3;
  const count = seconds * FRAMES_PER_SECOND;
  // The clock changes its pace for a while when the link's delay does, as it will on a busy machine.
  let [first, last]: typeof unbroken = [];
  const pace = async () => {
    const run = await ada.page.waitForFunction(
      (n) => unbroken.length > 2 * n && [unbroken.at(-n - 1), unbroken.at(-1)],
      count,
    );
    [first, last] = (await run.jsonValue()) as typeof unbroken;
    return (last.dueMs - first.dueMs) / FRAME_MS / count;
  };

  await expect.poll(pace).toBeCloseTo(1, 1);
  expect(last.draws - first.draws).toBeLessThan(count / 10);
  // Frames are computed as they fall due, and not in one heap for each draw.
  expect(last.messages - first.messages).toBeGreaterThan(3 * (last.draws - first.draws));
  expect((await ada.view())!.frame).toBeGreaterThan(first.frame);
});

test('solo play runs from a folder of a plain web server, where there is no host to join', async () => {
  const ada = new Player(await arena.open(await arena.serveStatic()));
  expect(await ada.page.evaluate(() => probe.fetchRooms())).toBeUndefined();
  await ada.open({ kind: 'solo', settings: { bots: 2 }, start: true, profile: profileOf('Ada') });
  await expect.poll(async () => (await ada.view())?.phase).toBe('playing');
  await expect.poll(async () => (await ada.view())!.scores.some(({ points }) => points > 0)).toBe(true);
  expect([await ada.transport(), (await ada.view())!.marbles.length]).toEqual(['local', 3]);

  await ada.page.evaluate(() => probe.link!.leave());
  await ada.open({ kind: 'join', code: 'ABCD', createIfMissing: true, profile: profileOf('Ada') });
  await expect.poll(ada.status).toMatchObject({ state: 'ended', reason: 'unreachable' });
});

test("an invite made on localhost carries the host's outside address", async () => {
  const inviteFrom = async (origin: string) => (await arena.open(origin)).evaluate(() => probe.inviteUrl('ABCD'));
  expect(await inviteFrom(`http://localhost:${arena.host.port}`)).toBe('http://party.test:8000/?room=ABCD');
  expect(await inviteFrom(arena.origin)).toBe(`${arena.origin}/?room=ABCD`);
});

test('the page is served compressed, with its assets cached for good, whatever range is asked for', async () => {
  const page = await fetch(arena.host.url, { headers: { 'Accept-Encoding': 'gzip', Range: 'bytes=9-2' } });
  const [script] = /assets\/[^"]+\.js/.exec(await page.text())!;
  const asset = await fetch(arena.host.url + script, { headers: { 'Accept-Encoding': 'br, gzip' } });
  const headers = ({ headers }: Response) => [headers.get('content-encoding'), headers.get('cache-control')];
  expect(headers(page)).toEqual(['gzip', 'no-cache']);
  expect(headers(asset)).toEqual(['br', 'max-age=31536000, immutable']);
});
