/** What `GET /metrics` reports about this process. */
import { getHeapStatistics } from 'node:v8';
import { Counter, Gauge, Registry } from 'prom-client';
import { FRAME_MS } from '../../shared/netcode/core/game';
import { Timings } from './timings';

export const registry = new Registry();
const named = (name: string, help: string): { name: string; help: string; registers: Registry[] } => ({
  name: `marble_arena_${name}`,
  help,
  registers: [registry],
});

/** Plain numbers, because they change with every packet and are read only when somebody asks. */
export const traffic = { bytesIn: 0, bytesOut: 0, packetsIn: 0, packetsOut: 0 };
export const liveClients = new Set<{ readonly transport: string }>();

export const rooms = new Gauge(named('rooms', 'Open rooms.'));

export const arenaBytes = new Gauge(named('arena_bytes', "Memory that players' arenas take in rooms, packed."));

export const arenaServers = new Gauge(named('arena_servers', "Processes that simulate a room on a player's arena."));

export const arenaServerBytes = new Gauge(named('arena_server_bytes', 'Resident memory of those processes together.'));

export const refusals = new Counter({
  ...named('refusals_total', 'Requests and connections that were turned away.'),
  labelNames: ['reason'],
});

export const roomErrors = new Counter(named('room_errors_total', 'Exceptions caught inside rooms.'));

export const unhandledRejections = new Counter(
  named('unhandled_rejections_total', 'Promises that failed with no code to catch them.'),
);

export const redisConnected = new Gauge(named('redis_connected', '1 while rooms are shared through Redis.'));

export const timerStep = new Gauge(
  named('timer_step_seconds', "How far apart this system's timers fire, if that is too coarse for a frame. Else 0."),
);

export const tickDurations = new Timings(
  'marble_arena_tick_seconds',
  'Time that one tick of one room takes.',
  [0.1, 0.5, 2, 8, 32],
);

export const tickLateness = new Timings(
  'marble_arena_tick_lateness_seconds',
  "Time from when a room's tick was due until it was done, without the wait for a coarse timer.",
  [0.25, 0.5, 0.75, 1, 2, 4, 16].map((frames) => frames * FRAME_MS),
);

new Gauge({
  ...named('clients', 'Connected players and spectators, by the path that their packets take.'),
  labelNames: ['transport'],
  collect() {
    for (const transport of ['websocket', 'datachannel']) {
      this.set({ transport }, [...liveClients].filter((client) => client.transport === transport).length);
    }
  },
});

new Counter({
  ...named('packet_bytes_total', 'Bytes of game state.'),
  labelNames: ['direction'],
  collect() {
    this.reset();
    this.inc({ direction: 'in' }, traffic.bytesIn);
    this.inc({ direction: 'out' }, traffic.bytesOut);
  },
});

new Counter({
  ...named('packets_total', 'Packets of game state.'),
  labelNames: ['direction'],
  collect() {
    this.reset();
    this.inc({ direction: 'in' }, traffic.packetsIn);
    this.inc({ direction: 'out' }, traffic.packetsOut);
  },
});

new Gauge({
  name: 'process_resident_memory_bytes',
  help: 'Resident memory.',
  registers: [registry],
  collect() {
    this.set(process.memoryUsage.rss());
  },
});

new Gauge({
  name: 'nodejs_heap_size_used_bytes',
  help: 'JavaScript heap in use, garbage included.',
  registers: [registry],
  collect() {
    this.set(getHeapStatistics().used_heap_size);
  },
});

new Counter({
  name: 'process_cpu_seconds_total',
  help: 'User and system CPU time.',
  registers: [registry],
  collect() {
    const { user, system } = process.cpuUsage();
    this.reset();
    this.inc((user + system) / 1e6);
  },
});

export async function report(): Promise<string> {
  return [await registry.metrics(), tickDurations.report(), tickLateness.report()].join('\n');
}
