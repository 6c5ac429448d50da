/** The built host in a process of its own, on loopback, and what its /metrics say. */
import { FRAME_MS } from '../../../shared/netcode/core/game';
import { build } from '../../testing/build';
import { startHost, type HostProcess } from '../../testing/host-process';

export async function startBuiltHost(): Promise<HostProcess> {
  await build();
  return startHost();
}

export const startIdleProcess = (): Promise<HostProcess> =>
  startHost({ program: ['--import', 'tsx', 'server/tools/load/idle-process.ts'] });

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

export interface Lateness {
  /** The least bound of the histogram that 99% of ticks kept to. */
  p99Ms: number;
  /** The same for all of them. */
  worstMs: number;
  /** Of the ticks, those done more than a frame after they were due. */
  share: number;
}

export function latenessOf(metrics: Metrics): Lateness {
  const ticks = metrics.get(`${LATENESS}_count`)!;
  const buckets = [...metrics].flatMap(([name, count]) => {
    const bound = name.startsWith(`${LATENESS}_bucket`) && /le="([\d.]+)"/.exec(name);
    return bound && ticks > 0 ? [{ boundMs: Number(bound[1]) * 1000, share: count / ticks }] : [];
  });
  return {
    p99Ms: buckets.find(({ share }) => share >= 0.99)?.boundMs ?? Infinity,
    worstMs: buckets.find(({ share }) => share === 1)?.boundMs ?? Infinity,
    share: 1 - (buckets.findLast(({ boundMs }) => boundMs <= FRAME_MS)?.share ?? 0),
  };
}
