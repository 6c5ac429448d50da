/** libopus in WebAssembly, in the shape in which mediabunny takes an encoder. */
import { createEncoder, type OpusEncoderHandle } from 'libopus-wasm';
import { CustomAudioEncoder, EncodedPacket, type AudioCodec, type AudioSample } from 'mediabunny';
import { CHANNELS, SAMPLE_RATE } from '../../audio/soundtrack';

export class OpusEncoder extends CustomAudioEncoder {
  private encoder!: OpusEncoderHandle;
  /** Interleaved samples that do not yet fill a packet. */
  private waiting = new Float32Array();
  private packets = 0;

  static override supports(codec: AudioCodec, { numberOfChannels, sampleRate }: AudioEncoderConfig): boolean {
    return codec === 'opus' && numberOfChannels === CHANNELS && sampleRate === SAMPLE_RATE;
  }

  async init(): Promise<void> {
    this.encoder = await createEncoder({ channels: CHANNELS, sampleRate: SAMPLE_RATE, bitrate: this.config.bitrate });
  }

  encode(sample: AudioSample): void {
    const samples = new Float32Array(this.waiting.length + CHANNELS * sample.numberOfFrames);
    samples.set(this.waiting);
    sample.copyTo(samples.subarray(this.waiting.length), { format: 'f32', planeIndex: 0 });
    const size = CHANNELS * this.encoder.frameSize;
    let at = 0;
    for (; at + size <= samples.length; at += size) this.emit(samples.subarray(at, at + size));
    this.waiting = samples.slice(at);
  }

  flush(): void {
    if (this.waiting.length === 0) return;
    const padded = new Float32Array(CHANNELS * this.encoder.frameSize);
    padded.set(this.waiting);
    this.waiting = new Float32Array();
    this.emit(padded);
  }

  close(): void {
    this.encoder?.free();
  }

  private emit(samples: Float32Array): void {
    const seconds = this.encoder.frameSize / SAMPLE_RATE;
    const packet = new EncodedPacket(this.encoder.encodeFloat(samples), 'key', this.packets * seconds, seconds);
    const decoderConfig = { codec: 'opus', numberOfChannels: CHANNELS, sampleRate: SAMPLE_RATE };
    this.onPacket(
      packet,
      this.packets++ === 0 ? { decoderConfig: { ...decoderConfig, description: this.head() } } : {},
    );
  }

  /** The identification header of RFC 7845, section 5.1. Gain and channel mapping stay 0. */
  private head(): Uint8Array {
    const head = new Uint8Array(19);
    head.set([...new TextEncoder().encode('OpusHead'), 1, CHANNELS]);
    const fields = new DataView(head.buffer);
    fields.setUint16(10, this.encoder.getLookahead(), true);
    fields.setUint32(12, SAMPLE_RATE, true);
    return head;
  }
}
