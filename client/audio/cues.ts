/** Every sound in the game, as notes. The tunes all keep to C major, so any two sound well together. */
import type { PowerUp } from '../../shared/game/view';
import type { Note } from './synth';

const aboveMiddleC = (semitones: number): number => 261.63 * 2 ** (semitones / 12);

/** A toy xylophone's bar: a round tone with a short bright overtone. */
function bell(semitones: number, delaySeconds: number, gain: number, seconds = 0.5): Note[] {
  const hz = aboveMiddleC(semitones);
  return [
    { wave: 'sine', hz, seconds, gain, delaySeconds },
    { wave: 'sine', hz: 3 * hz, seconds: seconds / 3, gain: gain / 4, delaySeconds },
  ];
}

function run(semitones: number[], stepSeconds: number, gain: number): Note[] {
  return semitones.flatMap((pitch, index) => bell(pitch, index * stepSeconds, gain));
}

function chord(semitones: number[], delaySeconds: number, seconds: number): Note[] {
  const voice = { wave: 'triangle', seconds, gain: 0.16, delaySeconds, attackSeconds: 0.02 } as const;
  return semitones.map((pitch) => ({ ...voice, hz: aboveMiddleC(pitch) }));
}

function whoosh(hz: number, toHz: number, seconds: number, gain: number): Note {
  return { wave: 'noise', hz, toHz, seconds, gain, attackSeconds: seconds / 5 };
}

function slide(hz: number, toHz: number, seconds: number, gain: number): Note {
  return { wave: 'triangle', hz, toHz, seconds, gain, attackSeconds: 0.008 };
}

/** Glass on glass. `force` runs from 0 to 1, and a larger body rings lower. */
export function clack(force: number, radius: number): Note[] {
  const hz = (700 + 200 * force) / Math.max(0.3, radius);
  const gain = 0.08 + 0.4 * force;
  return [
    { wave: 'sine', hz, seconds: 0.09, gain, attackSeconds: 0.001 },
    { wave: 'sine', hz: 1.62 * hz, seconds: 0.05, gain: gain / 2, attackSeconds: 0.001 },
    { wave: 'noise', hz: 1.4 * hz, seconds: 0.03, gain, attackSeconds: 0.001 },
    slide(190, 80, 0.14, 0.4 * force),
  ];
}

/** Glass on a hollow plastic ball. It is slight, for they come by the dozen, and each ball has a pitch of its own. */
export function pock(force: number, ball: number): Note[] {
  const hz = 480 + 37 * ((5 * ball) % 11) + 160 * force;
  return [{ wave: 'triangle', hz, toHz: 0.6 * hz, seconds: 0.05, gain: 0.05 + 0.13 * force, attackSeconds: 0.001 }];
}

/** Glass on a wooden toy. */
export function knock(force: number, radius: number): Note[] {
  const hz = 130 / Math.max(0.3, radius);
  return [
    slide(hz, hz / 2, 0.12, 0.05 + 0.4 * force),
    { wave: 'noise', hz: 4 * hz, seconds: 0.05, gain: 0.1 + 0.6 * force, attackSeconds: 0.001 },
  ];
}

/** The more it is worth, the longer and higher the run. */
export function gem(points: number): Note[] {
  if (points >= 5) return run([19, 24, 28, 31, 36], 0.055, 0.24);
  return points >= 2 ? run([19, 24, 28], 0.06, 0.24) : run([19, 24], 0.065, 0.24);
}

/** Each checkpoint of a course rings a step higher. */
export function checkpoint(gate: number): Note[] {
  const pitch = 12 * Math.floor(gate / 5) + [0, 2, 4, 7, 9][gate % 5];
  return [...run([7 + pitch, 12 + pitch], 0.07, 0.26), whoosh(900, 2600, 0.25, 0.3)];
}

export const POWER_UP_CUES: Record<PowerUp, Note[]> = {
  'super-jump': [slide(160, 1100, 0.5, 0.4), whoosh(500, 3000, 0.5, 0.6)],
  'super-speed': [whoosh(400, 4200, 0.8, 1), slide(110, 440, 0.6, 0.3)],
  mega: [slide(260, 65, 0.8, 0.5), ...chord([-12, -5], 0.1, 0.8)],
  glider: [whoosh(1500, 600, 0.9, 0.5), ...run([12, 16, 19, 23], 0.08, 0.12)],
  shove: [slide(220, 45, 0.4, 0.6), whoosh(2400, 250, 0.35, 1)],
};

export const CUES = {
  pickUp: [slide(330, 990, 0.16, 0.22), ...bell(19, 0.09, 0.2), ...bell(26, 0.09, 0.1)],
  jump: [slide(240, 520, 0.14, 0.2)],
  fall: [{ wave: 'sine', hz: 900, toHz: 180, seconds: 1.1, gain: 0.28, attackSeconds: 0.08 }],
  respawn: [slide(260, 780, 0.12, 0.16), ...run([12, 19], 0.07, 0.14)],
  bumper: [slide(150, 480, 0.22, 0.45), ...bell(16, 0, 0.2, 0.3)],
  launch: [slide(130, 780, 0.4, 0.36), whoosh(400, 2400, 0.45, 0.6)],
  shoved: [slide(170, 55, 0.22, 0.55)],
  knockOut: [...chord([7, 12], 0, 0.2), ...chord([12, 16, 19], 0.12, 0.7)],
  goal: [...run([12, 16, 19, 24], 0.08, 0.2), ...chord([0, 7, 12, 16], 0.32, 1.6), whoosh(900, 1400, 2.2, 0.5)],
  goalAgainst: [...chord([4, 9], 0, 0.4), ...chord([2, 5], 0.22, 0.4), ...chord([-3, 0, 4], 0.44, 1.1)],
  count: [...bell(7, 0, 0.36, 0.35)],
  go: [...bell(19, 0, 0.3, 0.9), ...chord([0, 7, 12], 0, 0.9)],
  tick: [...bell(14, 0, 0.18, 0.14)],
  fanfare: [
    ...chord([4, 7, 12], 0, 0.25),
    ...chord([4, 7, 12], 0.15, 0.25),
    ...chord([5, 9, 12], 0.3, 0.5),
    ...chord([7, 11, 14], 0.6, 0.5),
    ...chord([0, 7, 12, 16], 0.9, 2),
    ...bell(24, 0.9, 0.16, 1.4),
  ],
  finish: [...run([12, 16, 19, 24, 28], 0.05, 0.2), ...chord([0, 7, 12], 0.25, 0.9), whoosh(600, 3200, 0.6, 0.5)],
  best: [...run([19, 24, 31], 0.09, 0.22)],
  bronze: [...run([12, 19], 0.13, 0.24), ...chord([0, 7], 0.13, 0.9)],
  silver: [...run([12, 16, 19, 24], 0.11, 0.24), ...chord([0, 7, 12], 0.33, 1.2)],
  gold: [...run([12, 16, 19, 24, 28, 31, 36], 0.09, 0.22), ...chord([0, 7, 12, 16], 0.54, 2)],
  click: [slide(620, 880, 0.07, 0.2)],
  back: [slide(560, 380, 0.09, 0.2)],
} satisfies Record<string, Note[]>;
