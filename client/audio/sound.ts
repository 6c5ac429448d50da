/**
 * The game's sound. Browsers allow audio only after a gesture, so nothing is set up until the first one. Until then,
 * and on a machine with no audio at all, every call does nothing.
 */
import type { WorldView } from '../../shared/game/view';
import { CUES } from './cues';
import { CENTRE, clockCue, eventCues, rolling, ROLLING_VOICES, wind, type Hum, type SoundFrame } from './soundscape';
import { Synth, type Drone } from './synth';

export type { SoundFrame };

export interface Sound {
  /** Call once for each frame drawn. */
  play(frame: SoundFrame): void;
  ui(name: 'click' | 'back'): void;
  setVolume(volume0to1: number, muted: boolean): void;
  /** Stops whatever is sounding, as on leaving a match. */
  silence(): void;
  dispose(): void;
}

const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown'];
const QUIET: Hum = { gain: 0, pan: 0, hz: 200 };

export function createSound(): Sound {
  let audio: { context: AudioContext; synth: Synth; drones: Drone[] } | undefined;
  let gain = 0.6;
  let before: Pick<WorldView, 'frame' | 'phase'> | undefined;

  function unlock(): void {
    try {
      if (!audio) {
        const context = new AudioContext();
        const synth = new Synth(context, gain);
        audio = { context, synth, drones: Array.from({ length: 1 + ROLLING_VOICES }, () => synth.drone()) };
      }
      // A phone suspends audio for a call or a locked screen, so every gesture is a chance to get it back.
      if (audio.context.state !== 'running') audio.context.resume().catch(() => {});
    } catch {
      stopListening();
    }
  }

  function stopListening(): void {
    for (const gesture of GESTURES) window.removeEventListener(gesture, unlock, true);
  }

  function hum(hums: Hum[]): void {
    audio?.drones.forEach((drone, index) => {
      const next = hums[index] ?? QUIET;
      drone.set(next, next.hz);
    });
  }

  for (const gesture of GESTURES) window.addEventListener(gesture, unlock, true);

  return {
    play(frame) {
      const { view } = frame;
      const last = before;
      before = { frame: view.frame, phase: view.phase };
      if (audio?.context.state !== 'running' || gain === 0) return;
      const clock = last && clockCue(last, view);
      if (clock) audio.synth.play(clock, CENTRE);
      for (const cue of eventCues(frame).sort((a, b) => b.gain - a.gain)) audio.synth.play(cue.notes, cue);
      if (last?.frame !== view.frame) hum([wind(frame), ...rolling(frame)]);
    },
    ui(name) {
      audio?.synth.play(CUES[name], CENTRE);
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
      audio?.context.close().catch(() => {});
      audio = undefined;
    },
  };
}
