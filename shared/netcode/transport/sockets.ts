/**
 * WebSockets and data channels as paths. They are described by the members that are used here, so those of a browser,
 * of Node and of its packages all fit, and the library needs the types of none.
 */
import type { ChannelMessage, Path } from './path';

interface Carrier {
  binaryType: string;
  readonly bufferedAmount: number;
  send(data: string): void;
  send(data: Uint8Array<ArrayBuffer>): void;
  close(): void;
  addEventListener(type: 'message', listener: (event: object) => void): void;
  addEventListener(type: 'error', listener: () => void): void;
}

/** A browser's WebSocket, Node's, or one from the `ws` package. */
export interface WebSocketLike extends Carrier {
  readonly readyState: number;
}

/** A browser's RTCDataChannel, or one from `node-datachannel/polyfill`. */
export interface DataChannelLike extends Carrier {
  readonly readyState: 'connecting' | 'open' | 'closing' | 'closed';
}

export type Socket = WebSocketLike | DataChannelLike;

const [CONNECTING, OPEN] = [0, 1];

export const isOpen = ({ readyState }: Socket): boolean => readyState === OPEN || readyState === 'open';

export const hasEnded = (socket: Socket): boolean =>
  !isOpen(socket) && socket.readyState !== CONNECTING && socket.readyState !== 'connecting';

/** What is sent before the socket has opened is dropped. The netcode repeats whatever matters. */
export function pathOver(socket: Socket): Path<ChannelMessage> {
  return {
    send(message) {
      if (!isOpen(socket)) return;
      if (typeof message === 'string') socket.send(message);
      else socket.send(message as Uint8Array<ArrayBuffer>);
    },
    bufferedBytes: () => socket.bufferedAmount,
  };
}

/** Other listeners still hear all, so the socket's owner may go on using it for text. */
export function listenTo(socket: Socket, listener: (message: ChannelMessage) => void): void {
  socket.binaryType = 'arraybuffer';
  socket.addEventListener('message', (event) => {
    const { data } = event as { data: unknown };
    if (data instanceof ArrayBuffer) listener(new Uint8Array(data));
    else if (typeof data === 'string' || data instanceof Uint8Array) listener(data);
  });
}
