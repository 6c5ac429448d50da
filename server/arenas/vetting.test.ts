/** The queue for vetting, with make-believe processes. */
import { afterEach, expect, test, vi } from 'vitest';
import { MAX_ARENA_WORK_SECONDS } from '../limits';
import { vetArena } from './vetting';

afterEach(() => void vi.useRealTimers());

function ask() {
  const closing = new AbortController();
  const room = { process: 'not started', answer() {}, close: () => closing.abort() };
  const outcome = vetArena('a hash', new Uint8Array(), closing.signal, (onMessage) => {
    Object.assign(room, { process: 'running', answer: onMessage });
    return { send() {}, end: () => (room.process = 'ended') };
  }).catch(({ message }) => message);
  return Object.assign(room, { outcome });
}

test('one is read at a time, and a room that closes holds up nobody and leaves no process', async () => {
  const rooms = [ask(), ask(), ask(), ask()];
  const processes = () => rooms.map(({ process }) => process);
  rooms[1].close();
  expect([await rooms[1].outcome, processes()]).toEqual([
    'its room has closed',
    ['running', 'not started', 'not started', 'not started'],
  ]);
  rooms[0].close();
  expect(processes()).toEqual(['ended', 'not started', 'running', 'not started']);
  rooms[2].answer({ type: 'vetted', card: { name: 'Yard' } });
  rooms[2].close();
  rooms[3].answer({ type: 'refused', reason: 'it is empty' });
  expect([await rooms[2].outcome, await rooms[3].outcome]).toEqual([{ name: 'Yard' }, 'it is empty']);
  expect(processes()).toEqual(['ended', 'not started', 'ended', 'ended']);
});

test('one that hangs is ended, and the next has its own time', async () => {
  vi.useFakeTimers();
  const [first, second] = [ask(), ask()];
  vi.advanceTimersByTime(1.5 * MAX_ARENA_WORK_SECONDS * 1000);
  expect([await first.outcome, first.process, second.process]).toEqual([
    'it takes too long to read',
    'ended',
    'running',
  ]);
  second.close();
});
