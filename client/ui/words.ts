/** What things are called on screen. */
import type { BotLevel, Mode } from '../../shared/game/setup';
import type { PowerUp } from '../../shared/game/view';
import { FRAMES_PER_SECOND } from '../../shared/netcode/core/game';
import type { Action } from '../input/bindings';

export const MODE_WORDS: Record<Mode, { name: string; aim: string }> = {
  hunt: { name: 'Gem Hunt', aim: 'Grab the most gems' },
  sumo: { name: 'Sumo', aim: 'Knock the others off the edge' },
  ball: { name: 'Team Ball', aim: 'Push the big ball into their goal' },
  race: { name: 'Race', aim: 'Be first to the finish' },
};

export const POWER_UP_WORDS: Record<PowerUp, { name: string; effect: string }> = {
  'super-jump': { name: 'Super Jump', effect: 'Leap sky high' },
  'super-speed': { name: 'Super Speed', effect: 'A burst the way you look' },
  mega: { name: 'Mega Marble', effect: 'Grow huge and heavy' },
  glider: { name: 'Glider', effect: 'Float and steer in the air' },
  shove: { name: 'Shove', effect: 'Blast whoever is ahead' },
};

export const BOT_LEVEL_WORDS: Record<BotLevel, string> = { easy: 'Easy', normal: 'Normal', hard: 'Hard' };

export const ACTION_WORDS: Record<Action, string> = {
  forward: 'Roll forwards',
  back: 'Roll back',
  left: 'Roll left',
  right: 'Roll right',
  jump: 'Jump',
  use: 'Use power-up',
  lookLeft: 'Look left',
  lookRight: 'Look right',
  lookUp: 'Look up',
  lookDown: 'Look down',
  checkpoint: 'Back to checkpoint',
  restart: 'Restart time trial',
};

export function clockText(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

const hundredthsIn = (frames: number): number => (100 * frames) / FRAMES_PER_SECOND;

/** Such as 1:02.35. */
export function raceTimeText(frames: number): string {
  const hundredths = Math.floor(hundredthsIn(Math.max(0, frames)));
  return `${clockText(Math.floor(hundredths / 100))}.${String(hundredths % 100).padStart(2, '0')}`;
}

/** Seconds behind, such as +1.25, or ahead. One frame is less than a hundredth, and must not look like a dead heat. */
export function gapText(frames: number): string {
  const hundredths = Math.max(frames === 0 ? 0 : 1, Math.round(hundredthsIn(Math.abs(frames))));
  return `${frames < 0 ? '−' : '+'}${(hundredths / 100).toFixed(2)}`;
}

export function lengthText(seconds: number): string {
  return seconds % 60 === 0 ? `${seconds / 60} min` : `${seconds} s`;
}

export function placeText(place: number): string {
  return `${place}${['st', 'nd', 'rd'][place - 1] ?? 'th'}`;
}

export const capitalise = (word: string): string => word[0].toUpperCase() + word.slice(1);
