/**
 * Opens the data channel. Only a page can make an RTCPeerConnection, but packets should not wait for a page that is
 * busy drawing, so the channel is handed to the worker at once.
 */
import { sendOrDrop, type ChannelMessage } from '../../shared/netcode/transport/path';
import { channelPath, listenToChannel } from './channel-path';
import type { ToWorker } from './worker-messages';

type Post = (message: ToWorker, transfer?: Transferable[]) => void;

export interface PeerConnection {
  accept(answerSdp: string): void;
  close(): void;
}

/** Nothing here reports a failure: play stays on the WebSocket, which the worker sees, and it asks again later. */
export function offerChannel(attempt: number, post: Post): PeerConnection | undefined {
  let connection: RTCPeerConnection;
  try {
    // No STUN: the page dials the host, which learns the page's address from the packets that arrive.
    connection = new RTCPeerConnection({ iceServers: [] });
  } catch {
    return undefined;
  }
  const close = (): void => connection.close();
  const channel = connection.createDataChannel('state', { negotiated: true, id: 0, ordered: false, maxRetransmits: 0 });
  try {
    post({ type: 'channel', attempt, channel }, [channel]);
  } catch {
    const port = standIn(channel);
    post({ type: 'channel', attempt, channel: port }, [port]);
  }
  connection
    .setLocalDescription()
    .then(() => post({ type: 'offer', attempt, sdp: connection.localDescription!.sdp }))
    .catch(close);
  return { accept: (sdp) => void connection.setRemoteDescription({ type: 'answer', sdp }).catch(close), close };
}

/** For browsers that cannot transfer a channel: the page passes messages on, in both directions. */
function standIn(channel: RTCDataChannel): MessagePort {
  const { port1, port2 } = new MessageChannel();
  const path = channelPath(channel);
  listenToChannel(channel, (message) => port1.postMessage(message));
  port1.onmessage = ({ data }: MessageEvent<ChannelMessage>) => sendOrDrop(path, data);
  return port2;
}
