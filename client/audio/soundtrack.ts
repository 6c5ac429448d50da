/**
 * The game's sound for a film. It is noted down picture by picture, and played afterwards by the same synthesiser on
 * the film's clock, so it is in step however long the pictures took, and needs no loudspeaker.
 */
import type { WorldView } from '../../shared/game/view';
import { cuesOf, humsOf, ROLLING_VOICES, type Cue, type Hum, type SoundFrame } from './soundscape';
import { Synth } from './synth';

export const SAMPLE_RATE = 48_000;
export const CHANNELS = 2;
/** A note costs time for the whole of a rendering, even before it starts, so a long film is rendered in sections. */
const SECTION_SECONDS = 6;
/** Each section is started this much early, which is longer than any sound lasts. */
const RUN_UP_SECONDS = 3;
/** Noise differs from one section to the next, and would click where they meet. */
const CROSS_FADE_SAMPLES = 480;

export class Soundtrack {
  private readonly moments: { cues: Cue[]; hums: Hum[] }[] = [];
  private before?: WorldView;

  constructor(private readonly framesPerSecond: number) {}

  /** Call once for each picture. */
  add(frame: SoundFrame): void {
    this.moments.push({ cues: cuesOf(frame, this.before), hums: humsOf(frame) });
    this.before = frame.view;
  }

  get seconds(): number {
    return this.moments.length / this.framesPerSecond;
  }

  /** One after the other, they last as long as the pictures. */
  async *sections(): AsyncGenerator<AudioBuffer> {
    let tails: Float32Array[] = [];
    for (let start = 0; start < this.seconds; start += SECTION_SECONDS) {
      const from = start - RUN_UP_SECONDS;
      const to = Math.min(this.seconds, start + SECTION_SECONDS);
      const rendered = await this.render(from, to);
      const length = Math.round((to - start) * SAMPLE_RATE);
      const section = new AudioBuffer({ length, numberOfChannels: CHANNELS, sampleRate: SAMPLE_RATE });
      tails = Array.from({ length: CHANNELS }, (_, channel) => {
        const samples = rendered.getChannelData(channel).subarray(RUN_UP_SECONDS * SAMPLE_RATE);
        tails[channel]?.forEach((old, at) => (samples[at] += (old - samples[at]) * (1 - at / CROSS_FADE_SAMPLES)));
        section.copyToChannel(samples.subarray(0, length), channel);
        return samples.slice(length);
      });
      yield section;
    }
  }

  private render(fromSeconds: number, toSeconds: number): Promise<AudioBuffer> {
    const { framesPerSecond } = this;
    const length = Math.round((toSeconds - fromSeconds) * SAMPLE_RATE) + CROSS_FADE_SAMPLES;
    const context = new OfflineAudioContext(CHANNELS, length, SAMPLE_RATE);
    let nowSeconds = 0;
    const synth = new Synth(context, 1, () => nowSeconds);
    const drones = Array.from({ length: 1 + ROLLING_VOICES }, () => synth.drone());
    const first = Math.max(0, fromSeconds * framesPerSecond);
    const moments = this.moments.slice(first, Math.round(toSeconds * framesPerSecond) + 1);
    moments.forEach(({ cues, hums }, index) => {
      nowSeconds = (first + index) / framesPerSecond - fromSeconds;
      for (const cue of cues) synth.play(cue.notes, cue);
      hums.forEach((hum, voice) => drones[voice].set(hum, hum.hz));
    });
    return context.startRendering();
  }
}
