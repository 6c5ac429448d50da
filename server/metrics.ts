/** What `GET /metrics` reports about this process. */
import { Counter, Gauge, Histogram, Registry } from 'prom-client';

export const registry = new Registry();
const named = (name: string, help: string): { name: string; help: string; registers: Registry[] } => ({
  name: `marble_arena_${name}`,
  help,
  registers: [registry],
});

/** Plain numbers, because they change with every packet and are read only when somebody asks. */
export const traffic = { bytesIn: 0, bytesOut: 0 };
export const liveClients = new Set<{ readonly transport: string }>();

export const rooms = new Gauge(named('rooms', 'Open rooms.'));

export const refusals = new Counter({
  ...named('refusals_total', 'Requests and connections that were turned away.'),
  labelNames: ['reason'],
});

export const roomErrors = new Counter(named('room_errors_total', 'Exceptions caught inside rooms.'));

export const tickSeconds = new Histogram({
  ...named('tick_seconds', 'Time that one tick of one room takes.'),
  buckets: [0.0001, 0.0005, 0.002, 0.008, 0.032],
});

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

new Gauge({
  name: 'process_resident_memory_bytes',
  help: 'Resident memory.',
  registers: [registry],
  collect() {
    this.set(process.memoryUsage.rss());
  },
});
