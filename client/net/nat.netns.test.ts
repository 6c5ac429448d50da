/** A Chromium page on one side of a real NAT, and the host on the other. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { build } from '../../server/testing/build';
import { startHost } from '../../server/testing/host-process';
import { buildNat, INSIDE, OUTSIDE } from '../../server/testing/nat';
import { launchChromium } from '../testing/chromium';
import { Player, PROBE_PAGE } from '../testing/probe/player';

const folder = mkdtempSync(join(tmpdir(), 'marble-nat-'));
let nat: Awaited<ReturnType<typeof buildNat>>;
let browser: Browser;
let cli: string;

beforeAll(async () => {
  cli = join(await build(PROBE_PAGE), 'cli.js');
  nat = await buildNat();

  // Only the host can look up home.test. To the host, cloud.test is its private address, as a cloud machine's name is.
  writeFileSync(join(folder, 'hosts'), `${OUTSIDE.v4} home.test\n${INSIDE.v4} cloud.test\n`);
  nat.host.run(`mount --bind ${join(folder, 'hosts')} /etc/hosts`);
  const names = `--host-resolver-rules='MAP cloud.test* ${OUTSIDE.v4}, MAP *.test ~NOTFOUND'`;
  const script = `#!/bin/sh\nexec '${nat.player.within.join("' '")}' chromium "$@" ${names}\n`;
  writeFileSync(join(folder, 'chromium'), script, { mode: 0o755 });
  vi.stubEnv('CHROME_PATH', join(folder, 'chromium'));
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  await nat?.close();
  rmSync(folder, { recursive: true });
});

async function hostInside(...args: string[]) {
  const flags = ['--host', '0.0.0.0', '--port', `${INSIDE.port}`, ...args];
  const host = await startHost({ args: flags, program: [cli], within: nat.host.within });
  onTestFinished(async () => expect(await host.stop()).toMatchObject({ code: 0, stderr: '' }));
}

async function open(address: string) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(`http://${address}:${OUTSIDE.port}/`);
  return page;
}

/** Two players, who have each seen the other jump once both were on `transport`. */
async function expectPlayOn(transport: string, address: string, first = async () => {}) {
  const ada = await new Player(await open(address)).join('NATS', 'Ada');
  const bob = await new Player(await open(address)).join('NATS', 'Bob');
  await first();
  const metrics = () => ada.page.evaluate(async () => (await fetch('metrics')).text());
  await expect.poll(metrics).toContain(`marble_arena_clients{transport="${transport}"} 2`);
  for (const player of [ada, bob]) await expect.poll(player.transport).toBe(transport);
  await ada.isSeenJumpingBy(bob);
  await bob.isSeenJumpingBy(ada);
}

test('without --public-address, players try the private address in vain, and play on the WebSocket', async () => {
  await hostInside();
  // By then each has tried all that it was offered, many times over.
  await expectPlayOn('websocket', OUTSIDE.v4, () => expect.poll(nat.strays).toBeGreaterThan(40));
});

test.each([
  ['an address', OUTSIDE.v4, [`${OUTSIDE.v4}:${OUTSIDE.port}`]],
  ['a URL whose name the host looks up', OUTSIDE.v4, [`http://home.test:${OUTSIDE.port}/`]],
  ['a name that means another address inside', 'cloud.test', [`cloud.test:${OUTSIDE.port}`]],
  ['an IPv6 address', `[${OUTSIDE.v6}]`, [`[${OUTSIDE.v6}]:${OUTSIDE.port}`, '--host', '::']],
])('with --public-address as %s, players get a data channel', async (_, address, args) => {
  await hostInside('--public-address', ...args);
  await expectPlayOn('datachannel', address);
});

test('localhost is told every network, and localhost through a NAT, as under Docker, only the public one', async () => {
  nat.host.run(`ip link add docker0 type veth peer name container; ip link set container up
    ip addr add 198.51.100.1/24 dev docker0; ip link set docker0 up`);
  onTestFinished(() => void nat.host.run('ip link delete docker0'));
  await hostInside('--public-address', `home.test:${OUTSIDE.port}`);
  function networksToldTo(machine: typeof nat.host, address: string) {
    const ask = `http.get('http://${address}/api/addresses?named', { headers: { host: 'localhost' } },
      (response) => response.pipe(process.stdout))`;
    return JSON.parse(machine.run(`'${process.execPath}' -e "${ask}"`)).map(({ network }) => network);
  }
  await expect
    .poll(() => networksToldTo(nat.host, `127.0.0.1:${INSIDE.port}`))
    .toEqual(['Public address', 'eth0', 'docker0 (virtual)']);
  expect(networksToldTo(nat.player, `${OUTSIDE.v4}:${OUTSIDE.port}`)).toEqual(['Public address']);
});
