/** One parrot on a real host. Its packets take the WebSocket, or move to a data channel as a page's do. */
import type * as Rtc from 'node-datachannel';
import { DualPath } from '../../../shared/netcode/transport/dual-path';
import { ROOM_LIMITS } from '../../../shared/room/path-limits';
import { decodeJson, encodeJson, JSON_FRAME, PACKET_FRAME } from '../../../shared/room/wire';
import type { FromHost, ToHost } from '../../../shared/room/wire';
import { LightChannel } from './light-channel';
import { LightSocket } from './light-socket';
import { Parrot } from './parrot';
import type { Heard, Tape } from './tape';

/** Told the size of each packet that a player gets or sends. */
export interface PacketWatcher {
  onDown(bytes: number): void;
  onUp(bytes: number): void;
}

export interface PlayerOptions {
  readonly tape: Tape;
  readonly heard: Heard;
  /** With the addon, the player opens a data channel. */
  readonly rtc?: typeof Rtc;
}

export class Player {
  readonly socket: LightSocket;
  readonly path = new DualPath(
    { send: (packet) => this.socket.send(PACKET_FRAME, packet), bufferedBytes: () => 0 },
    ROOM_LIMITS,
  );
  parrot?: Parrot;
  token?: string;
  watcher?: PacketWatcher;
  private channel?: LightChannel;
  private epoch = 0;

  constructor(
    url: string,
    private readonly options: PlayerOptions,
  ) {
    this.socket = new LightSocket(url, (type, bytes) => {
      if (type === JSON_FRAME) return this.hear(decodeJson(bytes) as FromHost);
      this.path.fromSocket(bytes);
      this.readPacket();
    });
    void this.socket.closed.then(() => this.channel?.close());
  }

  startRound(): void {
    this.say({ type: 'start' });
  }

  /** Packets come often enough to stand in for a clock. */
  private readPacket(): void {
    this.path.update(performance.now());
    const bytes = this.path.receive();
    if (!bytes) return;
    this.watcher?.onDown(bytes.length);
    if (bytes[0] === this.epoch) this.parrot?.hear(bytes.subarray(1));
  }

  private hear(message: FromHost): void {
    const { rtc, tape, heard } = this.options;
    if (message.type === 'welcome') {
      this.token = message.token;
      const offer = (sdp: string): void => this.say({ type: 'offer', sdp });
      this.channel ??= rtc && new LightChannel(rtc, this.path, offer, () => this.readPacket());
    }
    if (message.type === 'answer') this.channel?.accept(message.sdp);
    if (message.type !== 'netcode') return;
    this.epoch = message.epoch;
    this.parrot = new Parrot(tape, heard, (packet) => {
      this.watcher?.onUp(1 + packet.length);
      this.path.send(Buffer.concat([Uint8Array.of(this.epoch), packet]));
    });
  }

  private say(message: ToHost): void {
    this.socket.send(JSON_FRAME, encodeJson(message));
  }
}
