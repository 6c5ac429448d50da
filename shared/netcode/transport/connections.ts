/** Connections over a real network. Both ends of one must be made in the same way. */
import { Inbox, type Connection } from '../core/connection';
import { DualPath } from './dual-path';
import { BURST_LIMITS, sendOrDrop } from './path';
import { hasEnded, isOpen, listenTo, pathOver } from './sockets';
import type { DataChannelLike, Socket, WebSocketLike } from './sockets';

/**
 * A connection over a WebSocket, which may still be connecting. It takes the binary messages, and leaves text to you.
 * This gets through anywhere, but one lost segment holds up all the packets behind it.
 */
export function overWebSocket(socket: WebSocketLike): Required<Connection> {
  return overOne(socket);
}

/**
 * A connection over a data channel, best made with `{ ordered: false, maxRetransmits: 0 }`.
 *
 * With a `socket` too, packets take that until the channel is known to work, and again whenever it stops working.
 * Finding that out takes a clock: unless both ends call `update`, packets stay on the socket.
 */
export function overDataChannel(channel: DataChannelLike, socket?: WebSocketLike): Required<Connection> {
  return socket ? overBoth(channel, socket) : overOne(channel);
}

function overOne(socket: Socket): Required<Connection> {
  const life = watch(socket);
  const path = pathOver(socket);
  const inbox = new Inbox(BURST_LIMITS.inboxPackets);
  listenTo(socket, (message) => {
    if (typeof message !== 'string' && message.length <= BURST_LIMITS.packetBytes) inbox.push(message);
  });
  return {
    send: (packet) => sendOrDrop(path, packet, BURST_LIMITS.bufferedBytes),
    receive: () => inbox.shift(),
    update() {},
    close: life.end,
    get closed() {
      return life.isOver();
    },
  };
}

function overBoth(channel: DataChannelLike, socket: WebSocketLike): Required<Connection> {
  const [channelLife, socketLife] = [watch(channel), watch(socket)];
  const channelPath = pathOver(channel);
  const both = new DualPath(pathOver(socket), BURST_LIMITS);
  listenTo(channel, (message) => both.fromChannel(message));
  listenTo(socket, (message) => typeof message === 'string' || both.fromSocket(message));
  const current = (): DualPath => {
    both.channel = isOpen(channel) && !channelLife.isOver() ? channelPath : undefined;
    return both;
  };
  let closed = false;
  return {
    send: (packet) => current().send(packet),
    receive: () => both.receive(),
    update: (nowMs) => current().update(nowMs),
    close() {
      channelLife.end();
      socketLife.end();
    },
    // A channel whose other end is gone may look open for half a minute, so only one that answers counts.
    get closed() {
      return (closed ||= socketLife.isOver() && current().transport !== 'datachannel');
    },
  };
}

function watch(socket: Socket): { isOver(): boolean; end(): void } {
  let isOver = false;
  // Under `ws`, an error that nobody listens for ends the process. Node's own WebSocket may report nothing else.
  socket.addEventListener('error', () => (isOver = true));
  return {
    isOver: () => isOver || hasEnded(socket),
    end() {
      isOver = true;
      try {
        socket.close();
      } catch {
        // It has closed already.
      }
    },
  };
}
