/**
 * The CPU time of the real host for each room of the standard scene: over WebSockets, beside bare Colyseus rooms, and
 * over data channels. The three run at once, each in a process of its own, and this process is the load. Every player
 * on a WebSocket has a twin on the bare host, which sends and gets a packet of the same size for each of the player's.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { Crowd } from '../load/crowd';
import { loadAddon } from '../load/light-channel';
import { LightSocket } from '../load/light-socket';
import { growth, readMetrics, startBuiltHost, type Metrics } from '../load/measured-host';
import type { PacketWatcher } from '../load/player';
import { PLAYERS_PER_ROOM, recordTape } from '../load/tape';
import { startHost, type HostProcess } from '../../testing/host-process';
import type { Row } from './measure';

const ROOMS = 6;
/** The hosts' code is still being compiled until about then. */
const WARM_UP_MS = 15_000;
const MEASURED_MS = 10_000;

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

/** The figures compare only if every host moved the same packets, by the path that its row names. */
function checkAlike([sockets, channels, bare]: Metrics[], onChannels: number): void {
  const [sent, ...others] = [sockets, channels]
    .map((metrics) => metrics.get('marble_arena_packets_total{direction="out"}')!)
    .concat(bare.get('packets_total')!);
  if (!others.every((count) => Math.abs(count / sent - 1) < 0.05))
    throw new Error(
      `the hosts sent ${[sent, ...others].join(', ')} packets, which are too unlike. Is the machine busy?`,
    );
  if (onChannels !== ROOMS * PLAYERS_PER_ROOM) throw new Error(`only ${onChannels} players were on data channels`);
}

export async function relayCpu(): Promise<Row[]> {
  const [tape, rtc] = [recordTape(), await loadAddon()];
  const hosts: HostProcess[] = [];
  try {
    hosts.push(await startBuiltHost());
    hosts.push(await startBuiltHost());
    hosts.push(await startHost({ program: ['--import', 'tsx', 'server/tools/bench/bare-host.ts'] }));
    const crowds = [new Crowd(hosts[0].url, tape), new Crowd(hosts[1].url, tape, rtc)];
    await Promise.all(crowds.map((crowd) => crowd.resize(ROOMS)));
    for (const player of crowds[0].players) player.watcher = await twinOn(hosts[2]);
    await sleep(WARM_UP_MS);

    const [before, startMs] = [await Promise.all(hosts.map(readMetrics)), performance.now()];
    await sleep(MEASURED_MS);
    const after = await Promise.all(hosts.map(readMetrics));
    const roomSeconds = (ROOMS * (performance.now() - startMs)) / 1000;
    const grown = after.map((metrics, index) => growth(before[index], metrics));
    checkAlike(grown, after[1].get('marble_arena_clients{transport="datachannel"}')!);

    const [sockets, channels, bare] = grown.map(
      (each) => (each.get('process_cpu_seconds_total')! * 1000) / roomSeconds,
    );
    const row = (over: string, value: number, baseline: string, baselineValue: number): Row => {
      return { name: `A room's CPU over ${over}`, value, baseline, baselineValue, unit: 'ms/s' };
    };
    return [
      row('WebSockets', sockets, 'a bare Colyseus room that moves the same packets', bare),
      row('data channels', channels, 'the same room over WebSockets', sockets),
    ];
  } finally {
    await Promise.all(hosts.map((host) => host.stop('SIGKILL')));
    rtc.cleanup();
  }
}
