/** The host's end of WebRTC: every player's data channel, on one UDP port. The addon behind it is optional. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import type * as Rtc from 'node-datachannel';
import { MAX_BUFFERED_BYTES, type ChannelMessage, type Path } from '../../shared/netcode/transport/path';
import { MAX_MESSAGE_BYTES, MESSAGE_RATE, RateLimit } from '../limits';
import { refusals } from '../metrics/metrics';
import { rewriteOffer } from './offer';
import { PublicCandidates } from './public-candidates';

/**
 * SCTP acknowledges every message, even on a channel that never resends. Held for longer than a send period, the
 * acknowledgement rides on the next packet. At the addon's 20 ms, it often costs a datagram and a wake-up of its own.
 */
const ACK_DELAY_MS = 100;

export interface ChannelListener {
  onAnswer(sdp: string): void;
  /** The channel has opened, or is gone. */
  onPath(path: Path<ChannelMessage> | undefined): void;
  onMessage(message: ChannelMessage): void;
}

export class DataChannels {
  private constructor(
    private readonly rtc: typeof Rtc,
    private readonly address: string,
    private readonly port: number,
    private readonly publicCandidates?: PublicCandidates,
  ) {}

  /** Rejects, saying why, if there can be no data channels. `publicUrl` is where players reach the host. */
  static async open(address: string, port: number, publicUrl?: URL): Promise<DataChannels> {
    const rtc = await import('node-datachannel').catch(() => {
      throw new Error('the node-datachannel addon could not be loaded');
    });
    // The library binds only when the first player comes, which is late to find the port taken.
    const probe = createSocket(isIPv6(address) ? 'udp6' : 'udp4').bind(port, address);
    try {
      await once(probe, 'listening');
    } catch {
      throw new Error(`UDP port ${port} is not free`);
    } finally {
      await once(probe.close(), 'close');
    }
    // SCTP has a queue of its own, which `bufferedAmount` does not count. Its default of 1 MiB is a minute of play.
    rtc.setSctpSettings({ sendBufferSize: MAX_BUFFERED_BYTES, delayedSackTime: ACK_DELAY_MS });
    return new DataChannels(rtc, address, port, publicUrl && new PublicCandidates(publicUrl, port));
  }

  /** Answers an offer, and returns the way to hang up. A bad offer gets no answer. */
  answer(sdp: unknown, listener: ChannelListener): (() => void) | undefined {
    const offer = rewriteOffer(sdp);
    let peer: Rtc.PeerConnection | undefined;
    try {
      if (!offer) throw new Error('not an offer');
      peer = new this.rtc.PeerConnection('player', {
        iceServers: [],
        bindAddress: this.address,
        enableIceUdpMux: true,
        portRangeBegin: this.port,
        portRangeEnd: this.port,
        maxMessageSize: MAX_MESSAGE_BYTES,
        disableAutoNegotiation: true,
      });
      return connect(peer, offer, listener, this.publicCandidates);
    } catch {
      peer?.close();
      refusals.inc({ reason: 'bad-offer' });
      return undefined;
    }
  }

  /** Stops the addon's threads, which otherwise keep the process alive. */
  close(): void {
    this.rtc.cleanup();
  }
}

function connect(
  peer: Rtc.PeerConnection,
  offer: string,
  listener: ChannelListener,
  publicCandidates?: PublicCandidates,
): () => void {
  // Both ends declare the channel, so that a client cannot choose a reliable one for the host to queue on.
  const channel = peer.createDataChannel('state', { negotiated: true, id: 0, unordered: true, maxRetransmits: 0 });
  const rate = new RateLimit(MESSAGE_RATE);
  let isClosed = false;
  const hangUp = (): void => {
    if (isClosed) return;
    isClosed = true;
    listener.onPath(undefined);
    channel.close();
    peer.close();
  };
  const refuse = (reason: string): void => {
    if (!isClosed) refusals.inc({ reason });
    hangUp();
  };

  channel.onOpen(() => {
    if (isClosed) return;
    // A message that went out at once left no queue behind it, which spares a call into the addon for each packet.
    let wentAtOnce = true;
    listener.onPath({
      send(message) {
        wentAtOnce = typeof message === 'string' ? channel.sendMessage(message) : channel.sendMessageBinary(message);
      },
      bufferedBytes: () => (wentAtOnce ? 0 : channel.bufferedAmount()),
    });
  });
  channel.onMessage((message) => {
    if (!rate.allows()) refuse('flood');
    else listener.onMessage(message instanceof ArrayBuffer ? new Uint8Array(message) : message);
  });
  channel.onError(hangUp);
  // The addon goes on using an object that was collected before it reported being closed. A listener for that report
  // which refers to the object keeps it alive for long enough, so every channel and peer must have one.
  channel.onClosed(hangUp);
  peer.onStateChange((state) => (state === 'closed' || state === 'failed') && hangUp());
  peer.onDataChannel((another) => {
    another.onClosed(() => another.close());
    another.close();
    refuse('bad-frame');
  });
  peer.onGatheringStateChange((state) => {
    const answer = state === 'complete' && !isClosed && peer.localDescription();
    if (!answer) return;
    if (publicCandidates) void publicCandidates.addTo(answer.sdp).then((sdp) => isClosed || listener.onAnswer(sdp));
    else listener.onAnswer(answer.sdp);
  });
  peer.setRemoteDescription(offer, 'offer');
  peer.setLocalDescription('answer');
  return hangUp;
}
