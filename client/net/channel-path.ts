/** Makes a data channel, or the port that stands in for one, look like any other path for packets. */
import type { ChannelMessage, Path } from '../../shared/netcode/transport/path';
import { listenTo, pathOver } from '../../shared/netcode/transport/sockets';
import type { ChannelHandle } from './worker-messages';

export function channelPath(channel: ChannelHandle): Path<ChannelMessage> {
  if (!(channel instanceof MessagePort)) return pathOver(channel);
  // A port's queue has no size to read. It stays short since a page that stops reading stops passing probes on too.
  return { send: (message) => channel.postMessage(message), bufferedBytes: () => 0 };
}

export function listenToChannel(channel: ChannelHandle, listener: (message: ChannelMessage) => void): void {
  if (channel instanceof MessagePort) channel.onmessage = ({ data }: MessageEvent<ChannelMessage>) => listener(data);
  else listenTo(channel, listener);
}
