/**
 * The CPU time of the real host for each room of the standard scene, beside that of bare Colyseus rooms. Both run at
 * once, each in a process of its own, and this process is the load. Every player has a twin on the bare host, which
 * sends and gets a packet of the same size for each of the player's.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { Crowd } from '../load/crowd';
import type { PacketWatcher } from '../load/player';
import { LightSocket } from '../load/light-socket';
import { growth, readMetrics, startBuiltHost, type Metrics } from '../load/measured-host';
import { recordTape } from '../load/tape';
import { startHost, type HostProcess } from '../../testing/host-process';
import type { Row } from './measure';

/** Both hosts' code is still being compiled until about then. */
const WARM_UP_MS = 15_000;

async function twinOn({ url, port }: HostProcess): Promise<PacketWatcher> {
  const response = await fetch(`${url}matchmake/joinOrCreate/bare`, { method: 'POST', body: '{}' });
  const { room, sessionId } = await response.json();
  const socket = new LightSocket(
    `ws://127.0.0.1:${port}/${room.processId}/${room.roomId}?sessionId=${sessionId}`,
    () => {},
  );
  await socket.joined;
  let downBytes = 0;
  return {
    onDown: (bytes) => (downBytes = bytes),
    onUp(bytes) {
      const packet = Buffer.alloc(bytes);
      packet.writeUInt16LE(downBytes);
      socket.send(0, packet);
    },
  };
}

export async function relayCpu({ rooms = 16, seconds = 10 } = {}): Promise<Row> {
  const tape = recordTape();
  const real = await startBuiltHost();
  let bare: HostProcess | undefined;
  try {
    bare = await startHost({ program: ['--import', 'tsx', 'server/tools/bench/bare-host.ts'] });
    const crowd = new Crowd(real.url, tape);
    await crowd.resize(rooms);
    for (const player of crowd.rooms.flatMap(({ players }) => players)) player.watcher = await twinOn(bare);
    await sleep(WARM_UP_MS);

    const readBoth = (): Promise<Metrics[]> => Promise.all([real, bare!].map(readMetrics));
    const [before, startMs] = [await readBoth(), performance.now()];
    await sleep(seconds * 1000);
    const [ours, theirs] = (await readBoth()).map((after, index) => growth(before[index], after));
    const roomSeconds = (rooms * (performance.now() - startMs)) / 1000;

    const [sent, matched] = [ours.get('marble_arena_packets_total{direction="out"}')!, theirs.get('packets_total')!];
    if (!(Math.abs(matched / sent - 1) < 0.05))
      throw new Error(`the relay sent ${sent} packets, the baseline ${matched}`);
    const cpuMs = (metrics: Metrics): number => (metrics.get('process_cpu_seconds_total')! * 1000) / roomSeconds;
    return {
      name: `Relay CPU per 8-player room, with ${rooms} open`,
      baseline: 'a bare Colyseus room that moves the same packets',
      baselineValue: cpuMs(theirs),
      value: cpuMs(ours),
      unit: 'ms/s',
    };
  } finally {
    await Promise.all([real.stop(), bare?.stop('SIGKILL')]);
  }
}
