/** Hosts that share a Redis, and people to put in them. Every process ends with the test. */
import { expect, onTestFinished } from 'vitest';
import { BareClient } from './bare-client';
import { spawnCli, startHost, type HostProcess } from './host-process';
import { startRedis } from './redis-process';

export async function hostOn(redisUrl: string, ...args: string[]) {
  const host = await startHost({ args: ['--redis', redisUrl, ...args] });
  onTestFinished(async () => void (await host.stop('SIGKILL')));
  return host;
}

export async function twoHosts() {
  const redis = await startRedis();
  const [a, b] = await Promise.all([hostOn(redis.url), hostOn(redis.url)]);
  return { redis, a, b };
}

export const enter = (host: HostProcess, code: string, more = {}) => BareClient.enter(host.url, { code, ...more });
export const codesAt = (host: HostProcess) => async () =>
  (await host.rooms()).map(({ code }: { code: string }) => code).sort();
export const portOf = ({ socket }: BareClient) => Number(new URL(socket.url).port);

/** Starts real clients, and resolves once they are in a round that has been listed by `through`. */
export async function startMatch(through: HostProcess, code: string) {
  const bots = spawnCli(['bots', '--url', through.url, '--room', code, '--count', '2', '--seconds', '10', '--json']);
  await expect.poll(through.rooms).toContainEqual(expect.objectContaining({ code, players: 2, playing: true }));
  return {
    async expectToFinish() {
      const { code, stdout, stderr } = await bots.finished;
      expect([code, stderr]).toEqual([0, '']);
      const [first, second] = JSON.parse(stdout).clients;
      expect(Math.max(...Object.values<number>(first.scores))).toBeGreaterThan(0);
      expect(second.scores).toEqual(first.scores);
    },
  };
}
