/**
 * A client's end of the WebSocket to a Colyseus room. A room here has no Schema and sends only bytes, which takes four
 * of Colyseus's frames. Its own client would add a tenth to a first visit, for decoders that would never run.
 */
import type { Path } from '../netcode/transport/path';
import { isOpen, listenTo, pathOver, type WebSocketLike } from '../netcode/transport/sockets';
import { decodeJson, encodeJson, JSON_FRAME, PACKET_FRAME, type FromHost, type ToHost } from './wire';

/** The first byte of a frame. */
const JOIN = 10;
const ERROR = 11;
const LEAVE = 12;
const BYTES = 17;

export interface ColyseusListener {
  onPacket(packet: Uint8Array): void;
  onMessage(message: FromHost): void;
  /** The socket has failed or closed, or the room has turned it away. This may be told more than once. */
  onGone(): void;
}

export class ColyseusSocket implements Path<Uint8Array> {
  private readonly path: Path<Uint8Array>;

  constructor(
    private readonly socket: WebSocketLike,
    listener: ColyseusListener,
  ) {
    this.path = pathOver(socket);
    socket.addEventListener('error', () => listener.onGone());
    socket.addEventListener('close', () => listener.onGone());
    listenTo(socket, (frame) => {
      if (typeof frame === 'string') return;
      const [code, type] = frame;
      // The room holds its messages back until this is answered.
      if (code === JOIN) this.path.send(Uint8Array.of(JOIN));
      if (code === ERROR) listener.onGone();
      if (code === BYTES && type === PACKET_FRAME) listener.onPacket(frame.subarray(2));
      if (code === BYTES && type === JSON_FRAME) {
        const message = decodeJson(frame.subarray(2));
        if (message) listener.onMessage(message as FromHost);
      }
    });
  }

  send(packet: Uint8Array): void {
    this.sendBytes(PACKET_FRAME, packet);
  }

  bufferedBytes(): number {
    return this.path.bufferedBytes();
  }

  tell(message: ToHost): void {
    this.sendBytes(JSON_FRAME, encodeJson(message));
  }

  /** Unless `leaving`, the host takes this for a drop and keeps the seat. */
  close({ leaving }: { leaving: boolean }): void {
    // The room answers a goodbye by closing the socket.
    if (leaving && isOpen(this.socket)) this.path.send(Uint8Array.of(LEAVE));
    else this.socket.close();
  }

  private sendBytes(type: number, bytes: Uint8Array): void {
    const frame = new Uint8Array(2 + bytes.length);
    frame[0] = BYTES;
    frame[1] = type;
    frame.set(bytes, 2);
    this.path.send(frame);
  }
}
