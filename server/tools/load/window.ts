/** What the host and the crowd did during a stretch of time, as one line of a table. */
import type { HostProcess } from '../../testing/host-process';
import { percent } from '../figures';
import type { Crowd, Transport } from './crowd';
import { growth, latenessOf, readMetrics, type Lateness } from './measured-host';
import { PLAYERS_PER_ROOM } from './tape';

export interface Rig {
  host: HostProcess;
  /** It runs all the while, to show how late the machine makes a process that has nothing to do. */
  idle: HostProcess;
  crowd: Crowd;
}

export interface Window {
  transport: Transport;
  /** The share of the players whose packets took that transport at the end. */
  onTransport: number;
  rooms: number;
  late: Lateness;
  idleLate: Lateness;
  /** Per second, on all of the host's threads, which include the addon's. */
  cpuMsPerRoom: number;
  /** Shares of one core. */
  hostCpu: number;
  loadCpu: number;
  /** What each player got, as a share of what a real one got when the tape was recorded. */
  packets: number;
  bytes: number;
  commits: number;
  residentMb: number;
  heapMb: number;
}

export async function measureWindow({ host, idle, crowd }: Rig, wait: () => Promise<unknown>): Promise<Window> {
  const [before, idleBefore] = await Promise.all([host, idle].map(readMetrics));
  const [startMs, cpuBefore, heardBefore] = [performance.now(), process.cpuUsage(), { ...crowd.heard }];
  await wait();
  const [after, idleAfter] = await Promise.all([host, idle].map(readMetrics));
  const seconds = (performance.now() - startMs) / 1000;
  const { user, system } = process.cpuUsage(cpuBefore);
  const grown = growth(before, after);
  const hostCpu = grown.get('process_cpu_seconds_total')! / seconds;
  const { tape, heard, rooms, transport, players } = crowd;
  const share = (kind: 'packets' | 'bytes' | 'commits'): number =>
    (heard[kind] - heardBefore[kind]) / seconds / rooms.length / (tape.heard[kind] / tape.seconds);
  return {
    transport,
    onTransport: after.get(`marble_arena_clients{transport="${transport}"}`)! / players.length,
    rooms: rooms.length,
    late: latenessOf(grown),
    idleLate: latenessOf(growth(idleBefore, idleAfter)),
    cpuMsPerRoom: (1000 * hostCpu) / rooms.length,
    hostCpu,
    loadCpu: (user + system) / 1e6 / seconds,
    packets: share('packets'),
    bytes: share('bytes'),
    commits: share('commits'),
    residentMb: after.get('process_resident_memory_bytes')! / 1e6,
    heapMb: after.get('nodejs_heap_size_used_bytes')! / 1e6,
  };
}

const p99Text = ({ p99Ms }: Lateness): string => (p99Ms === Infinity ? 'off scale' : `<= ${p99Ms.toFixed(1)}`);

export const COLUMNS: Record<string, (window: Window) => string | number> = {
  rooms: ({ rooms }) => rooms,
  players: ({ rooms }) => rooms * PLAYERS_PER_ROOM,
  'ms/s a room': ({ cpuMsPerRoom }) => cpuMsPerRoom.toFixed(1),
  'late ticks': ({ late }) => percent(late.share, 1),
  'idle late': ({ idleLate }) => percent(idleLate.share, 1),
  'p99 late ms': ({ late }) => p99Text(late),
  'idle p99 ms': ({ idleLate }) => p99Text(idleLate),
  'host CPU': ({ hostCpu }) => percent(hostCpu),
  'load CPU': ({ loadCpu }) => percent(loadCpu),
  packets: ({ packets }) => percent(packets),
  bytes: ({ bytes }) => percent(bytes),
  commits: ({ commits }) => percent(commits),
  'RSS MB': ({ residentMb }) => residentMb.toFixed(0),
  'heap MB': ({ heapMb }) => heapMb.toFixed(0),
};

export const LEGEND = [
  'A tick is late if it is done over a frame after it was due. "Idle" is a process that only ticks, at the same time.',
  'Packets, bytes and commits are what each player gets, as a share of what real clients get in the simulator.',
].join('\n');

export const HEADING = Object.keys(COLUMNS).join('  ');

export const lineOf = (window: Window): string =>
  Object.entries(COLUMNS)
    .map(([title, cell]) => `${cell(window)}`.padStart(title.length))
    .join('  ');
