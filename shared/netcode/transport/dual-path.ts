/**
 * One Connection over two paths. The WebSocket is there from the start and gets through anywhere, but one lost
 * segment holds up all behind it. The data channel loses only what it loses, but may never open, or die in silence.
 *
 * So each end keeps telling the other, over the channel, whether it hears it. Packets take the channel only while
 * the other end has lately said yes. They are accepted from both paths at all times, so a switch needs no agreement.
 * A packet on the channel says yes too, as its sender must lately have heard a yes there. So steady play needs no
 * probes, which with their acknowledgements would be a quarter of all datagrams. Both ends run this same class.
 */
import { Inbox, type Connection } from '../core/connection';
import { sendOrDrop, type ChannelMessage, type Path, type PathLimits } from './path';

export const CHANNEL_TIMEOUT_MS = 1000;
const PROBE_EVERY_MS = 200;

/** Probes are text and packets are binary, so neither needs a header. */
const I_HEAR_YOU = 'y';
const I_HEAR_NOTHING = 'n';

export class DualPath implements Connection {
  /** Set while a data channel is open. */
  channel?: Path<ChannelMessage>;
  private readonly inbox: Inbox;
  private nowMs = 0;
  private probedAtMs = -Infinity;
  private heardAtMs = -Infinity;
  private confirmedAtMs = -Infinity;

  constructor(
    private readonly socket: Path<Uint8Array>,
    private readonly limits: PathLimits,
  ) {
    this.inbox = new Inbox(limits.inboxPackets);
  }

  get transport(): 'websocket' | 'datachannel' {
    return this.channel && this.nowMs - this.confirmedAtMs < CHANNEL_TIMEOUT_MS ? 'datachannel' : 'websocket';
  }

  send(packet: Uint8Array): void {
    const takesChannel = this.transport === 'datachannel';
    if (takesChannel) this.probedAtMs = this.nowMs;
    sendOrDrop(takesChannel ? this.channel! : this.socket, packet, this.limits.bufferedBytes);
  }

  receive(): Uint8Array | undefined {
    return this.inbox.shift();
  }

  fromSocket(packet: Uint8Array): void {
    if (packet.length <= this.limits.packetBytes) this.inbox.push(packet);
  }

  fromChannel(message: ChannelMessage): void {
    this.heardAtMs = this.nowMs;
    const isPacket = typeof message !== 'string';
    this.confirmedAtMs = isPacket || message === I_HEAR_YOU ? this.nowMs : -Infinity;
    if (isPacket) this.fromSocket(message);
  }

  /** Call about every frame. */
  update(nowMs: number): void {
    this.nowMs = nowMs;
    if (!this.channel || nowMs - this.probedAtMs < PROBE_EVERY_MS) return;
    this.probedAtMs = nowMs;
    const probe = nowMs - this.heardAtMs < CHANNEL_TIMEOUT_MS ? I_HEAR_YOU : I_HEAR_NOTHING;
    sendOrDrop(this.channel, probe, this.limits.bufferedBytes);
  }
}
