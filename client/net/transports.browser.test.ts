import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { useArena } from '../testing/harness';
import { Player, PROBE_PAGE } from '../testing/probe/player';
import { udpProxy } from '../testing/proxies';

const arena = useArena({ page: PROBE_PAGE });

const join = async (code: string, prepare?: (page: Page) => unknown, address = '/') =>
  new Player(await arena.open(address, { prepare })).join(code, 'Ada');

/** Notes how the page made its channel, and what it handed to the worker. */
function watchHandover(canTransfer: boolean) {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, transfer) {
    const { channel } = message;
    if (channel instanceof RTCDataChannel) {
      Object.assign(window, { made: { ordered: channel.ordered, maxRetransmits: channel.maxRetransmits } });
      if (!canTransfer) throw new DOMException('Not transferable', 'DataCloneError');
    }
    postMessage.call(this, message, transfer as Transferable[]);
    if (channel) Object.assign(window, { handedOver: channel.constructor.name });
  };
}

test('play moves to a data channel, whether the worker holds it or the page passes it on', async () => {
  const ada = await join('CHANNEL', (page) => page.addInitScript(watchHandover, true));
  const bob = await join('CHANNEL', (page) => page.addInitScript(watchHandover, false));
  expect(await ada.page.evaluate('isSecureContext')).toBe(false);

  for (const player of [ada, bob]) await expect.poll(player.transport).toBe('datachannel');
  await expect.poll(() => arena.host.metric('marble_arena_clients{transport="datachannel"}')).toBe(2);
  await ada.isSeenJumpingBy(bob);
  await bob.isSeenJumpingBy(ada);
  expect(await ada.page.evaluate('[made, handedOver]')).toEqual([
    { ordered: false, maxRetransmits: 0 },
    'RTCDataChannel',
  ]);
  expect(await bob.page.evaluate('handedOver')).toBe('MessagePort');
});

test('play starts on the WebSocket, moves over, and moves back when the channel dies in silence', async () => {
  const router = await udpProxy(arena.host.port);
  router.isCut = true;
  const dialRouter = (port: number) => {
    const { setRemoteDescription } = RTCPeerConnection.prototype;
    RTCPeerConnection.prototype.setRemoteDescription = function ({ sdp }: RTCSessionDescriptionInit) {
      const rerouted = sdp!.replace(/\d+ typ host/g, `${port} typ host`);
      return Reflect.apply(setRemoteDescription, this, [{ type: 'answer', sdp: rerouted }]);
    };
  };
  const bob = await join('SILENT');
  const ada = await join('SILENT', (page) => page.addInitScript(dialRouter, router.port));
  expect(await ada.transport()).toBe('websocket');
  router.isCut = false;
  await expect.poll(ada.transport).toBe('datachannel');

  router.isCut = true;
  await expect.poll(ada.transport).toBe('websocket');
  await ada.isSeenJumpingBy(bob);
  await bob.isSeenJumpingBy(ada);
  expect(await ada.states()).toEqual(['connecting', 'playing']);
});

test('a channel that has closed is opened again, with no break in play', async () => {
  const keepConnections = () => {
    const { createDataChannel } = RTCPeerConnection.prototype;
    RTCPeerConnection.prototype.createDataChannel = function (...args) {
      Object.assign(window, { connection: this });
      return createDataChannel.apply(this, args);
    };
  };
  const ada = await join('REOPEN', (page) => page.addInitScript(keepConnections));
  await expect.poll(ada.transport).toBe('datachannel');
  await ada.page.evaluate('connection.close()');
  await expect.poll(ada.transport).toBe('websocket');
  await expect.poll(ada.transport).toBe('datachannel');
  expect(await ada.states()).toEqual(['connecting', 'playing']);
});

test('a host without the addon says so, and play stays on the WebSocket', async () => {
  const host = await arena.startHost({ nodeArgs: ['--no-addons'] });
  const ada = await join('PLAIN', undefined, host.origin);
  const bob = await join('PLAIN', (page) => page.addInitScript('delete window.RTCPeerConnection'), host.origin);
  await ada.isSeenJumpingBy(bob);
  await bob.isSeenJumpingBy(ada);
  expect([await ada.transport(), await bob.transport()]).toEqual(['websocket', 'websocket']);
  expect(host.output.stdout).toMatch(/WebSocket only, because the node-datachannel addon/);
});
