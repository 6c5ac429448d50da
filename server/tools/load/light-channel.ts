/** A player's end of a data channel, as a browser opens it, on loopback and with no STUN server. */
import type * as Rtc from 'node-datachannel';
import type { DualPath } from '../../../shared/netcode/transport/dual-path';

/** As long as browsers hold an acknowledgement back, in the hope of a packet for it to ride on. */
const BROWSER_ACK_DELAY_MS = 200;

export async function loadAddon(): Promise<typeof Rtc> {
  const rtc = await import('node-datachannel').catch(() => {
    throw new Error('data channels need the node-datachannel addon, which could not be loaded');
  });
  rtc.setSctpSettings({ delayedSackTime: BROWSER_ACK_DELAY_MS });
  return rtc;
}

export class LightChannel {
  private readonly peer: Rtc.PeerConnection;
  private readonly channel: Rtc.DataChannel;

  /** It gives `path` the channel while that is open, and calls `onMessage` after giving it a message. */
  constructor(
    rtc: typeof Rtc,
    private readonly path: DualPath,
    onOffer: (sdp: string) => void,
    onMessage: () => void,
  ) {
    const peer = (this.peer = new rtc.PeerConnection('load', { iceServers: [], bindAddress: '127.0.0.1' }));
    peer.onLocalDescription(onOffer);
    const channel = peer.createDataChannel('state', { negotiated: true, id: 0, unordered: true, maxRetransmits: 0 });
    this.channel = channel;
    channel.onOpen(() => {
      path.channel = {
        send: (data) => (typeof data === 'string' ? channel.sendMessage(data) : channel.sendMessageBinary(data)),
        bufferedBytes: () => 0,
      };
    });
    channel.onMessage((message) => {
      path.fromChannel(message instanceof ArrayBuffer ? new Uint8Array(message) : message);
      onMessage();
    });
    // As in data-channels.ts, these also keep both objects from being collected too early.
    channel.onClosed(() => this.close());
    peer.onStateChange((state) => state === 'closed' && this.close());
  }

  accept(answerSdp: string): void {
    this.peer.setRemoteDescription(answerSdp, 'answer');
  }

  close(): void {
    this.path.channel = undefined;
    this.channel.close();
    this.peer.close();
  }
}
