/** Makes a data channel, or the port that stands in for one, look like any other path for packets. */
import type { ChannelMessage, Path } from '../../shared/room/dual-path';
import type { ChannelHandle } from './worker-messages';

export function channelPath(channel: ChannelHandle): Path<ChannelMessage> {
  // A port's queue has no size to read. It stays short since a page that stops reading stops passing probes on too.
  if (channel instanceof MessagePort)
    return { send: (message) => channel.postMessage(message), bufferedBytes: () => 0 };
  return {
    send(message) {
      if (channel.readyState !== 'open') return;
      if (typeof message === 'string') channel.send(message);
      else channel.send(message as Uint8Array<ArrayBuffer>);
    },
    bufferedBytes: () => channel.bufferedAmount,
  };
}

export function listenToChannel(channel: ChannelHandle, listener: (message: ChannelMessage) => void): void {
  if (!(channel instanceof MessagePort)) channel.binaryType = 'arraybuffer';
  channel.onmessage = ({ data }: MessageEvent<ChannelMessage | ArrayBuffer>) =>
    listener(data instanceof ArrayBuffer ? new Uint8Array(data) : data);
}
