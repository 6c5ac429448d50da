import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { spawnCli, startHost } from '../testing/host-process';

const run = (...args: string[]) => spawnCli(args).finished;

async function expectFailure(args: string[], cause: RegExp) {
  const { code, stdout, stderr } = await run(...args);
  expect({ code, stdout, stderr }).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(/^error: .*\n$/) });
  expect(stderr).toMatch(cause);
}

test.each([
  ['--help', /host.*sim.*bots/s],
  ['host --help', /--port/],
  ['bots --help', /--room/],
])('%s explains itself', async (line, expected) => {
  expect(await run(...line.split(' '))).toMatchObject({ code: 0, stdout: expect.stringMatching(expected) });
});

test.each([
  ['hots', /unknown command 'hots'/],
  ['--prot 80', /unknown option '--prot'/],
  ['--port 70000', /--port.*0 to 65535/],
  ['--redis localhost:6379', /--redis must look like redis:\/\//],
  ['--public-address ftp://a.test', /--public-address.*must look like/],
  ['sim --arena skyway', /skyway is only a race course.*--mode race/],
  ['sim --props 101', /--props goes up to 100 in meadow.*--arena ballpit/],
  ['bots --url localhost --room no', /4 to 8 letters or digits/],
])('%s fails with one line that names the cause', (line, cause) => expectFailure(line.split(' '), cause));

test('a port that another program has: the host says what to do, and bots say that it is no host', async () => {
  const other = createServer((_request, response) => response.end('hello')).listen(0, '127.0.0.1');
  onTestFinished(() => void other.close());
  await once(other, 'listening');
  const { port } = other.address() as AddressInfo;
  await expectFailure(['--host', '127.0.0.1', '--port', `${port}`], /already in use.*--port \d+/);
  await expectFailure(['bots', '--url', `127.0.0.1:${port}`, '--room', 'ABCD'], /not a Marble Arena host/);
});

test('bots create a room, play a round, agree on its scores, and leave', async () => {
  const host = await startHost();
  onTestFinished(async () => void (await host.stop()));
  const bots = run('bots', '--url', host.url, '--room', 'bots', '--count', '3', '--seconds', '10', '--json');
  await expect.poll(host.rooms).toMatchObject([{ code: 'BOTS', mode: 'hunt', players: 3, playing: true }]);

  const { code, stdout, stderr } = await bots;
  expect([code, stderr]).toEqual([0, '']);
  const clients: { name: string; scores: Record<string, number> }[] = JSON.parse(stdout).clients;
  expect(Object.keys(clients[0].scores).sort()).toEqual(clients.map(({ name }) => name).sort());
  expect(Math.max(...Object.values(clients[0].scores))).toBeGreaterThan(0);
  expect(clients.map(({ scores }) => scores)).toEqual(Array(3).fill(clients[0].scores));
  await expect.poll(() => host.metric('marble_arena_rooms')).toBe(0);
});
