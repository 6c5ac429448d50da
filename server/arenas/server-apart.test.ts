/** The watch that is kept on a process apart, with a make-believe one whose every tick costs what a test says. */
import { afterEach, expect, test } from 'vitest';
import { FRAME_MS, FRAMES_PER_SECOND } from '../../shared/netcode/core/game';
import { MAX_ARENA_PROCESS_BYTES, MAX_ARENA_SERVERS, MAX_ARENA_WORK_SECONDS, PROCESS_RATE, RateLimit } from '../limits';
import type { FromSandbox } from './sandbox-messages';
import { ServerApart } from './server-apart';

const opened: ServerApart[] = [];
afterEach(() => opened.splice(0).forEach((server) => server.close()));

function pretend({ busyMs = 1, residentBytes = 1e8, starts = new RateLimit(PROCESS_RATE) } = {}) {
  const child = { isRunning: false, ticksSent: 0, crash() {} };
  let answer: { dueMs: number; send(): void } | undefined;
  let nowMs = 0;
  const server = new ServerApart('predict', {} as never, starts, (onMessage, onEnded) => {
    Object.assign(child, { isRunning: true, crash: onEnded });
    return {
      end: () => ((child.isRunning = false), (answer = undefined)),
      send({ type }) {
        const frame = Math.round(nowMs / FRAME_MS);
        const ticked = { type: 'ticked', frame, finalFrame: frame, records: [], packets: [], busyMs, residentBytes };
        const message = (type === 'tick' ? ticked : { type: 'ready' }) as FromSandbox;
        answer = { dueMs: nowMs + (type === 'tick' ? busyMs : 0), send: () => onMessage(message) };
        child.ticksSent += Number(type === 'tick');
      },
    };
  });
  opened.push(server);
  function run(seconds: number) {
    for (let left = seconds * FRAMES_PER_SECOND; left > 0; left--) {
      nowMs += FRAME_MS;
      const due = answer && answer.dueMs <= nowMs ? answer : undefined;
      if (due) answer = undefined;
      due?.send();
      server.tick(nowMs);
    }
    return server.failure;
  }
  return { server, child, run };
}

test('a server that keeps up is left alone', () => {
  const { server, child, run } = pretend({ busyMs: 5 });
  expect([run(60), child.isRunning]).toEqual([undefined, true]);
  expect(server.frame).toBeGreaterThan(59 * FRAMES_PER_SECOND);
});

test.each([
  ['falls behind', { busyMs: 500 }, 25, /too much work/],
  ['hangs', { busyMs: Infinity }, MAX_ARENA_WORK_SECONDS + 1, /too much work/],
  ['grows too large', { residentBytes: MAX_ARENA_PROCESS_BYTES + 1 }, 1, /memory/],
])('one that %s is ended, and no ticks pile up for it', (_, costs, seconds, cause) => {
  const { child, run } = pretend(costs);
  expect(run(seconds)).toMatch(cause);
  expect(child.isRunning).toBe(false);
  expect(child.ticksSent).toBeLessThanOrEqual(2 * seconds);
});

test('a room that has started many in a row waits its turn for the next', () => {
  const starts = new RateLimit(PROCESS_RATE);
  starts.allows(0, PROCESS_RATE.burst);
  const { child, run } = pretend({ starts });
  expect([run(0.9 / PROCESS_RATE.perSecond), child.isRunning]).toEqual([undefined, false]);
  expect([run(0.2 / PROCESS_RATE.perSecond), child.isRunning]).toEqual([undefined, true]);
});

test('only so many run at once, and one that crashes makes room for another', () => {
  const rooms = Array.from({ length: MAX_ARENA_SERVERS + 1 }, () => pretend());
  expect(rooms.map(({ run }) => run(1)).filter(Boolean)).toEqual([expect.stringMatching(/only 8 rooms at once/)]);
  rooms[0].child.crash();
  expect([rooms[0].server.failure, pretend().run(1)]).toEqual([expect.stringMatching(/could not simulate/), undefined]);
});
