/**
 * A very small synthesiser. Every sound is a few notes, each a tone or a band of noise that swells and dies away.
 * All of them pass through one mixer whose last step bends loud peaks over, so no pile-up of sounds can clip.
 */
export interface Note {
  wave: OscillatorType | 'noise';
  /** The pitch, or for noise the middle of its band. */
  hz: number;
  /** Where the pitch has slid to by the end. */
  toHz?: number;
  seconds: number;
  gain: number;
  delaySeconds?: number;
  attackSeconds?: number;
}

/** How a sound reaches the listener. `pan` runs from −1, left, to 1. */
export interface Placement {
  gain: number;
  pan: number;
}

/** A band of noise that never stops, and is only turned up and down. */
export interface Drone {
  set(placement: Placement, hz: number): void;
}

/** More than this many notes at once are mush, and cost a phone dearly. */
const MAX_NOTES = 64;
const SILENT = 0.0001;
/** The limiter's curve covers signals up to this many times full scale, and is flat beyond. */
const HEADROOM = 4;
const CEILING = 0.9;

export class Synth {
  private readonly bus: GainNode;
  private readonly master: GainNode;
  private readonly noise: AudioBuffer;
  private sounding: { source: AudioScheduledSourceNode; endSeconds: number }[] = [];

  /** `now` gives the time at which sounds start. A context that renders offline has no clock of its own to go by. */
  constructor(
    private readonly context: BaseAudioContext,
    volume: number,
    private readonly now = (): number => context.currentTime,
  ) {
    const curve = Float32Array.from({ length: 2049 }, (_, at) => CEILING * Math.tanh((at / 1024 - 1) * HEADROOM));
    this.bus = new GainNode(context, { gain: 1 / HEADROOM });
    this.master = new GainNode(context, { gain: volume });
    this.bus.connect(new WaveShaperNode(context, { curve })).connect(this.master).connect(context.destination);
    this.noise = context.createBuffer(1, 2 * context.sampleRate, context.sampleRate);
    this.noise.copyToChannel(
      Float32Array.from({ length: this.noise.length }, () => 2 * Math.random() - 1),
      0,
    );
  }

  setVolume(volume: number): void {
    this.master.gain.setTargetAtTime(volume, this.now(), 0.02);
  }

  play(notes: readonly Note[], { gain, pan }: Placement): void {
    const now = this.now();
    this.sounding = this.sounding.filter(({ endSeconds }) => endSeconds > now);
    if (!(gain > 0.01) || this.sounding.length + notes.length > MAX_NOTES) return;
    const panner = new StereoPannerNode(this.context, { pan });
    panner.connect(this.bus);
    for (const note of notes) {
      const start = now + (note.delaySeconds ?? 0);
      const endSeconds = start + note.seconds;
      const { source, output, pitch } = this.voice(note.wave, note.hz);
      pitch.setValueAtTime(note.hz, start).exponentialRampToValueAtTime(note.toHz ?? note.hz, endSeconds);
      const envelope = new GainNode(this.context, { gain: 0 });
      envelope.gain
        .setValueAtTime(0, start)
        .linearRampToValueAtTime(Math.max(SILENT, note.gain * gain), start + (note.attackSeconds ?? 0.003))
        .exponentialRampToValueAtTime(Math.max(SILENT, note.gain * gain * 0.004), endSeconds);
      output.connect(envelope).connect(panner);
      source.start(start);
      source.stop(endSeconds);
      this.sounding.push({ source, endSeconds });
    }
  }

  drone(): Drone {
    const { source, output, pitch } = this.voice('noise', 200);
    const level = new GainNode(this.context, { gain: 0 });
    // Or Firefox starts the first glide from full volume.
    level.gain.setValueAtTime(0, 0);
    const panner = new StereoPannerNode(this.context);
    const softener = new BiquadFilterNode(this.context, { type: 'lowpass', frequency: 1800 });
    output.connect(softener).connect(level).connect(panner).connect(this.bus);
    // Each starts at its own place in the noise, or they would add up to one loud drone.
    (source as AudioBufferSourceNode).start(0, Math.random());
    return {
      set: ({ gain, pan }, hz) => {
        const now = this.now();
        level.gain.cancelScheduledValues(now).setTargetAtTime(gain, now, 0.04);
        // Dies away unless it is set again, so a hidden tab or a paused replay falls quiet by itself.
        level.gain.setTargetAtTime(0, now + 0.3, 0.08);
        panner.pan.setTargetAtTime(pan, now, 0.04);
        pitch.setTargetAtTime(hz, now, 0.06);
      },
    };
  }

  stopNotes(): void {
    for (const { source } of this.sounding.splice(0)) source.stop();
  }

  private voice(
    wave: Note['wave'],
    hz: number,
  ): { source: AudioScheduledSourceNode; output: AudioNode; pitch: AudioParam } {
    if (wave !== 'noise') {
      const source = new OscillatorNode(this.context, { type: wave, frequency: hz });
      return { source, output: source, pitch: source.frequency };
    }
    const source = new AudioBufferSourceNode(this.context, { buffer: this.noise, loop: true });
    const band = new BiquadFilterNode(this.context, { type: 'bandpass', frequency: hz, Q: 1.4 });
    return { source, output: source.connect(band), pitch: band.frequency };
  }
}
