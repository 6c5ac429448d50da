/** What the host and the crowd did during a stretch of time, as one line of a table. */
import { FRAME_MS } from '../../../shared/netcode/core/game';
import type { HostProcess } from '../../testing/host-process';
import type { Crowd } from './crowd';
import { growth, p99LatenessMs, readMetrics } from './measured-host';
import { PLAYERS_PER_ROOM } from './tape';

export interface Window {
  rooms: number;
  p99LateMs: number;
  isOnTime: boolean;
  /** Shares of one core. */
  hostCpu: number;
  loadCpu: number;
  /** What each player got, as a share of what a real one got when the tape was recorded. */
  packets: number;
  bytes: number;
  updates: number;
  residentMb: number;
  heapMb: number;
}

export async function measureWindow(host: HostProcess, crowd: Crowd, wait: () => Promise<unknown>): Promise<Window> {
  const before = await readMetrics(host);
  const [startMs, cpuBefore, heardBefore] = [performance.now(), process.cpuUsage(), { ...crowd.heard }];
  await wait();
  const after = await readMetrics(host);
  const seconds = (performance.now() - startMs) / 1000;
  const { user, system } = process.cpuUsage(cpuBefore);
  const grown = growth(before, after);
  const { tape, heard, rooms } = crowd;
  const share = (kind: 'packets' | 'bytes' | 'updates'): number =>
    (heard[kind] - heardBefore[kind]) / seconds / rooms.length / (tape.heard[kind] / tape.seconds);
  return {
    rooms: rooms.length,
    p99LateMs: p99LatenessMs(grown),
    isOnTime: p99LatenessMs(grown) <= FRAME_MS,
    hostCpu: grown.get('process_cpu_seconds_total')! / seconds,
    loadCpu: (user + system) / 1e6 / seconds,
    packets: share('packets'),
    bytes: share('bytes'),
    updates: share('updates'),
    residentMb: after.get('process_resident_memory_bytes')! / 1e6,
    heapMb: after.get('nodejs_heap_size_used_bytes')! / 1e6,
  };
}

const percent = (share: number): string => `${Math.round(share * 100)}%`;

const COLUMNS: Record<string, (window: Window) => string | number> = {
  rooms: ({ rooms }) => rooms,
  players: ({ rooms }) => rooms * PLAYERS_PER_ROOM,
  'p99 late ms': ({ p99LateMs }) => (p99LateMs === Infinity ? 'off scale' : `<= ${p99LateMs.toFixed(1)}`),
  'host CPU': ({ hostCpu }) => percent(hostCpu),
  'load CPU': ({ loadCpu }) => percent(loadCpu),
  packets: ({ packets }) => percent(packets),
  bytes: ({ bytes }) => percent(bytes),
  updates: ({ updates }) => percent(updates),
  'RSS MB': ({ residentMb }) => residentMb.toFixed(0),
  'heap MB': ({ heapMb }) => heapMb.toFixed(0),
};

export const HEADING = [
  'Packets, bytes and updates are what each player gets, as a share of what real clients get in the simulator.',
  Object.keys(COLUMNS).join('  '),
].join('\n');

export const lineOf = (window: Window): string =>
  Object.entries(COLUMNS)
    .map(([title, cell]) => `${cell(window)}`.padStart(title.length))
    .join('  ');
