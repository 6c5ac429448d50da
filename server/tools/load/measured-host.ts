/** The built host in a process of its own, on loopback, and what its /metrics say. */
import { build } from '../../testing/build';
import { startHost, type HostProcess } from '../../testing/host-process';

export async function startBuiltHost(): Promise<HostProcess> {
  await build();
  return startHost();
}

/** Each sample by its full name and labels. */
export type Metrics = Map<string, number>;

export async function readMetrics({ url }: HostProcess): Promise<Metrics> {
  const text = await (await fetch(`${url}metrics`, { signal: AbortSignal.timeout(30_000) })).text();
  return new Map([...text.matchAll(/^([^#\s]\S*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]));
}

export function growth(before: Metrics, after: Metrics): Metrics {
  return new Map([...after].map(([name, value]) => [name, value - (before.get(name) ?? 0)]));
}

const LATENESS = 'marble_arena_tick_lateness_seconds';

/** The least bound of the histogram that 99% of ticks kept to, in ms. */
export function p99LatenessMs(metrics: Metrics): number {
  const ticks = metrics.get(`${LATENESS}_count`)!;
  for (const [name, count] of metrics) {
    const bound = name.startsWith(`${LATENESS}_bucket`) && /le="([\d.]+)"/.exec(name);
    if (bound && ticks > 0 && count >= 0.99 * ticks) return Number(bound[1]) * 1000;
  }
  return Infinity;
}
