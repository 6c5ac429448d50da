/** Keeps a number of rooms playing while people come and go, and watches for growing memory and for stuck rooms. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Crowd, Room } from './crowd';
import type { Player } from './player';
import { PLAYERS_PER_ROOM } from './tape';
import { lineOf, measureWindow, type Rig, type Window } from './window';

const WINDOWS = 20;
/** In each room, on average. */
const CHANGE_EVERY_MS = 10_000;
/** Of all changes. The rest are half a player leaving for good, and half one dropping out and coming back. */
const SHARE_OF_ROOMS_CLOSING = 0.05;
const STUCK_AFTER_MS = 5000;
const CLOSED_WITHIN_MS = 15_000;

/** A room is stuck if the relay has judged nothing from one of its players for a while, whatever the cause. */
export class StuckRooms {
  readonly codes = new Set<string>();
  private readonly progress = new WeakMap<Player, { judged: number; atMs: number }>();

  check(rooms: Room[], nowMs: number): void {
    for (const { code, players } of rooms) {
      for (const player of players) {
        const [last, judged] = [this.progress.get(player), player.parrot?.judged ?? 0];
        if (last?.judged !== judged) this.progress.set(player, { judged, atMs: nowMs });
        else if (nowMs - last.atMs > STUCK_AFTER_MS) this.codes.add(code);
      }
    }
  }
}

export async function changeSomebody(crowd: Crowd, luck = Math.random()): Promise<void> {
  const roomCount = crowd.rooms.length;
  const room = crowd.rooms[Math.floor(Math.random() * roomCount)];
  if (luck < SHARE_OF_ROOMS_CLOSING) return crowd.close(room).then(() => crowd.resize(roomCount));
  await crowd.replace(room, Math.floor(Math.random() * PLAYERS_PER_ROOM), luck < 0.5 ? 'leave' : 'drop');
}

/** Resolves to what went wrong, in sentences. */
export async function endure(rig: Rig, rooms: number, minutes: number): Promise<string[]> {
  const { host, crowd } = rig;
  await crowd.resize(rooms);
  const stuck = new StuckRooms();
  const watch = setInterval(() => stuck.check(crowd.rooms, performance.now()), 1000).unref();
  const windows: Window[] = [];
  const startMs = performance.now();
  let changeAtMs = startMs;
  while (windows.length < WINDOWS) {
    const endMs = startMs + ((windows.length + 1) / WINDOWS) * minutes * 60_000;
    const window = await measureWindow(rig, async () => {
      for (; Math.max(changeAtMs, performance.now()) < endMs; changeAtMs += CHANGE_EVERY_MS / rooms) {
        await sleepUntil(changeAtMs);
        await changeSomebody(crowd);
      }
      await sleepUntil(endMs);
    });
    windows.push(window);
    console.log(`${lineOf(window)}  at ${((performance.now() - startMs) / 60_000).toFixed(1)} min`);
  }
  clearInterval(watch);
  console.log(`\n${crowd.joins} joins. ${memoryTrend(windows)}`);

  await crowd.resize(0);
  const giveUpAtMs = performance.now() + CLOSED_WITHIN_MS;
  let open;
  while ((open = await host.metric('marble_arena_rooms')) > 0 && performance.now() < giveUpAtMs) await sleep(200);
  const errors = await host.metric('marble_arena_room_errors_total');
  const rejections = await host.metric('marble_arena_unhandled_rejections_total');
  return [
    ...[...stuck.codes].map((code) => `Room ${code} was stuck.`),
    ...(open > 0 ? [`${open} rooms stayed open after everybody had left.`] : []),
    ...(errors > 0 ? [`${errors} rooms threw:\n${host.output.stderr}`] : []),
    ...(rejections > 0 ? [`${rejections} rejections went unhandled:\n${host.output.stderr}`] : []),
  ];
}

const sleepUntil = (timeMs: number): Promise<void> => sleep(Math.max(0, timeMs - performance.now()));

/** The first quarter is the heap finding its size. A quarter's least reading is the one with the least garbage in it. */
function memoryTrend(windows: Window[]): string {
  const least = (quarter: number, kind: 'residentMb' | 'heapMb'): string =>
    Math.min(
      ...windows.slice((quarter * WINDOWS) / 4, ((quarter + 1) * WINDOWS) / 4).map((each) => each[kind]),
    ).toFixed(0);
  const trend = (kind: 'residentMb' | 'heapMb'): string => [1, 2, 3].map((quarter) => least(quarter, kind)).join(', ');
  return `Least memory in the second, third and last quarter: RSS ${trend('residentMb')} MB; heap ${trend('heapMb')} MB.`;
}
