/** Encodes pictures with WebCodecs, which takes each with its own time, as fast or as slowly as they come. */
import { canEncodeVideo, CanvasSource, Quality, type VideoCodec } from 'mediabunny';
import { bitsPerSecond, KEY_FRAME_SECONDS, nextDisplayFrame, type Method, type PictureEncoder } from './pictures';

/** H.264 comes first, as the one that every phone and chat program plays. */
const CODECS: VideoCodec[] = ['avc', 'vp8', 'vp9'];
const FRAMES_PER_SECOND = 60;
/** The page gets a turn this often, to show progress and to hear Cancel. */
const BUSY_MS = 50;

export async function* webCodecsMethods(canvas: HTMLCanvasElement): AsyncGenerator<Method> {
  const { width, height } = canvas;
  const quality = new Quality({ bitrate: bitsPerSecond(canvas) });

  function begin(codec: VideoCodec): PictureEncoder {
    const source = new CanvasSource(canvas, { codec, quality, keyFrameInterval: KEY_FRAME_SECONDS });
    let count = 0;
    let restedAtMs = performance.now();
    return {
      source,
      async add() {
        await source.add(count++ / FRAMES_PER_SECOND, 1 / FRAMES_PER_SECOND);
        if (performance.now() - restedAtMs < BUSY_MS) return;
        await nextDisplayFrame();
        restedAtMs = performance.now();
      },
      finish: async () => source.close(),
    };
  }

  for (const codec of CODECS) {
    if (await canEncodeVideo(codec, { width, height, quality, frameRate: FRAMES_PER_SECOND })) {
      yield { codec, framesPerSecond: FRAMES_PER_SECOND, begin: () => begin(codec) };
    }
  }
}
