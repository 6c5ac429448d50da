/**
 * Encodes pictures with MediaRecorder, the one encoder that a plain-http page is given. It stamps each picture with
 * the time at which it came, and writes a file with no length or index. So only its encoded pictures are kept, and
 * each is given its true time in the film.
 */
import {
  BlobSource,
  EncodedPacketSink,
  EncodedVideoPacketSource,
  Input,
  MP4,
  WEBM,
  type EncodedPacket,
  type VideoCodec,
} from 'mediabunny';
import { bitsPerSecond, KEY_FRAME_SECONDS, nextDisplayFrame, type Method, type PictureEncoder } from './pictures';
import { placePictures } from './retime';

const TYPES: [type: string, codec: VideoCodec][] = [
  ['video/mp4;codecs=avc1', 'avc'],
  ['video/webm;codecs=vp8', 'vp8'],
];
/** A recorder drops pictures that come faster than it encodes, and cannot be asked how far behind it is. */
const FRAMES_PER_SECOND = 30;
/** Two frames of a 60 Hz display, less their jitter. */
const LEAST_GAP_MS = 30;
/** Stopping throws away any picture that is still on its way to the encoder. */
const DRAIN_MS = 600;

export function mediaRecorderMethods(canvas: HTMLCanvasElement): Method[] {
  if (!('MediaRecorder' in globalThis)) return [];
  return TYPES.filter(([type]) => MediaRecorder.isTypeSupported(type)).map(([type, codec]) => ({
    codec,
    framesPerSecond: FRAMES_PER_SECOND,
    begin: () => new RecordedPictures(canvas, type, codec),
  }));
}

class RecordedPictures implements PictureEncoder {
  readonly source: EncodedVideoPacketSource;
  private recorder?: MediaRecorder;
  private readonly parts: Blob[] = [];
  private stopped?: Promise<unknown>;
  private failure?: unknown;
  private readonly listening = new AbortController();
  private hiddenMs = 0;
  /** When each picture was handed over, on a clock that stops while the recorder is paused. */
  private readonly addedAtMs: number[] = [];

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly mimeType: string,
    codec: VideoCodec,
  ) {
    this.source = new EncodedVideoPacketSource(codec);
  }

  async add(): Promise<void> {
    // Only now, or the film would open with whatever was on the canvas before.
    this.recorder ??= this.start();
    const nowMs = performance.now();
    this.addedAtMs.push(nowMs - this.hiddenMs);
    do await nextDisplayFrame();
    while (performance.now() - nowMs < LEAST_GAP_MS);
    if (this.recorder.state === 'inactive') throw this.failure ?? new Error('the recorder stopped');
  }

  async finish(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, DRAIN_MS));
    this.dispose();
    await this.stopped;
    const input = new Input({ source: new BlobSource(new Blob(this.parts)), formats: [MP4, WEBM] });
    const track = await input.getPrimaryVideoTrack();
    const decoderConfig = await track?.getDecoderConfig();
    if (!track || !decoderConfig) throw new Error('the recorder gave no pictures');
    const packets: EncodedPacket[] = [];
    for await (const packet of new EncodedPacketSink(track).packets()) packets.push(packet);
    const places = placePictures(
      packets.map(({ timestamp }) => 1000 * timestamp),
      this.addedAtMs,
    );
    for (const [index, packet] of packets.entries()) {
      const [timestamp, duration] = places[index].map((frames) => frames / FRAMES_PER_SECOND);
      await this.source.add(packet.clone({ timestamp, duration }), { decoderConfig });
    }
    this.source.close();
  }

  dispose(): void {
    this.listening.abort();
    if (this.recorder?.state !== 'inactive') this.recorder?.stop();
    for (const track of this.recorder?.stream.getTracks() ?? []) track.stop();
  }

  private start(): MediaRecorder {
    const options = {
      mimeType: this.mimeType,
      videoBitsPerSecond: bitsPerSecond(this.canvas),
      videoKeyFrameIntervalCount: KEY_FRAME_SECONDS * FRAMES_PER_SECOND,
    };
    const recorder = new MediaRecorder(this.canvas.captureStream(), options);
    recorder.ondataavailable = ({ data }) => this.parts.push(data);
    recorder.onerror = ({ error }) => (this.failure = error);
    this.stopped = new Promise((resolve) => (recorder.onstop = resolve));
    recorder.start(1000 * KEY_FRAME_SECONDS);
    this.pauseWhileHidden(recorder);
    return recorder;
  }

  /** A hidden tab draws nothing, and a recorder would go on repeating the last picture. */
  private pauseWhileHidden(recorder: MediaRecorder): void {
    let pausedAtMs = 0;
    const onVisibility = (): void => {
      if (document.hidden && recorder.state === 'recording') {
        recorder.pause();
        pausedAtMs = performance.now();
      } else if (!document.hidden && recorder.state === 'paused') {
        recorder.resume();
        this.hiddenMs += performance.now() - pausedAtMs;
      }
    };
    document.addEventListener('visibilitychange', onVisibility, { signal: this.listening.signal });
  }
}
