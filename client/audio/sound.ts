/**
 * The game's sound. Browsers allow audio only after a gesture, so nothing is set up until the first one. Until then,
 * and on a machine with no audio at all, every call does nothing.
 */
import { onGesture } from '../device/gestures';
import { CUES } from './cues';
import { CENTRE, cuesOf, humsOf, QUIET, ROLLING_VOICES, type Hum, type Moment, type SoundFrame } from './soundscape';
import { Synth, type Drone } from './synth';

export type { SoundFrame };

export interface Sound {
  /** Call once for each frame drawn. */
  play(frame: SoundFrame): void;
  ui(name: 'click' | 'back' | 'best' | 'bronze' | 'silver' | 'gold'): void;
  setVolume(volume0to1: number, muted: boolean): void;
  /** Stops whatever is sounding, as on leaving a match. */
  silence(): void;
  dispose(): void;
}

/** An iPhone may never resume a context that a call or another app interrupted. After this long, a tap makes a new one. */
const RESUME_PATIENCE_MS = 1000;

export function createSound(): Sound {
  let audio: { context: AudioContext; synth: Synth; drones: Drone[] } | undefined;
  let gain = 0.6;
  let before: Moment | undefined;
  let askedAtMs = Infinity;

  function unlock(): void {
    try {
      const state = audio?.context.state;
      if (state !== 'interrupted') askedAtMs = Infinity;
      else if (performance.now() - askedAtMs > RESUME_PATIENCE_MS) close();
      else askedAtMs = Math.min(askedAtMs, performance.now());

      if (!audio) {
        const context = new AudioContext();
        const synth = new Synth(context, gain);
        audio = { context, synth, drones: Array.from({ length: 1 + ROLLING_VOICES }, () => synth.drone()) };
      }
      resume();
    } catch {
      stopListening();
    }
  }

  /** A phone stops audio for a call or a locked screen, so every gesture and every return is a chance to get it back. */
  function resume(): void {
    if (audio && audio.context.state !== 'running' && !document.hidden) audio.context.resume().catch(() => {});
  }

  function close(): void {
    audio?.context.close().catch(() => {});
    audio = undefined;
    askedAtMs = Infinity;
  }

  function hum(hums: Hum[]): void {
    audio?.drones.forEach((drone, index) => {
      const next = hums[index] ?? QUIET;
      drone.set(next, next.hz);
    });
  }

  const stopListening = onGesture(unlock);
  document.addEventListener('visibilitychange', resume);

  return {
    play(frame) {
      const { view } = frame;
      const last = before;
      before = { frame: view.frame, phase: view.phase, setup: view.setup };
      if (audio?.context.state !== 'running' || gain === 0) return;
      for (const cue of cuesOf(frame, last)) audio.synth.play(cue.notes, cue);
      if (last?.frame !== view.frame) hum(humsOf(frame));
    },
    ui(name) {
      // Notes given to an interrupted context would all sound together when it came back.
      if (audio?.context.state !== 'interrupted') audio?.synth.play(CUES[name], CENTRE);
    },
    setVolume(volume0to1, muted) {
      // Squared, because the ear hears ratios: the slider then feels even along its length.
      gain = muted ? 0 : Math.min(1, Math.max(0, volume0to1 || 0)) ** 2;
      audio?.synth.setVolume(gain);
    },
    silence() {
      before = undefined;
      audio?.synth.stopNotes();
      hum([]);
    },
    dispose() {
      stopListening();
      document.removeEventListener('visibilitychange', resume);
      close();
    },
  };
}
