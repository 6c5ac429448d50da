import type { BotLevel } from '../setup';

export interface Skill {
  /** The share of a marble's top speed that it dares to use. */
  pace: number;
  /** How often it looks at the game and makes a new plan. A multiple of 4. */
  planFrames: number;
  /** How much of a moving target's path it foresees, from 0 to 1. */
  foresight: number;
  /** How far off its aim may be, in metres. */
  sloppiness: number;
  /** How hard it steers against its own drift. */
  correction: number;
  /** The chance, at each plan, that it notices a good moment for a power-up. */
  alertness: number;
  /** How long it takes, in sumo, to get over a knock. */
  reflexFrames: number;
  /** The share of a sumo round for which it is on the attack. For the rest it wanders about. */
  zeal: number;
  race: RaceSkill;
}

export interface RaceSkill {
  /** The most that it dares on a course, in m/s. Slopes and boosts give more than a marble's own top speed. */
  topSpeed: number;
  /** The share of the floor's grip that it counts on in a bend. */
  grip: number;
  /** The chance that it takes a shortcut, given middling nerve. */
  daring: number;
  /** Whether it jumps over what is low. */
  hops: boolean;
}

const RACE: Record<BotLevel, RaceSkill> = {
  easy: { topSpeed: 8.2, grip: 0.5, daring: 0.05, hops: false },
  normal: { topSpeed: 9.8, grip: 0.6, daring: 0.45, hops: false },
  hard: { topSpeed: 22, grip: 0.75, daring: 1.1, hops: true },
};

export const SKILLS: Record<BotLevel, Skill> = {
  easy: {
    pace: 0.5,
    planFrames: 48,
    foresight: 0.2,
    sloppiness: 0.7,
    correction: 0.3,
    alertness: 0.3,
    reflexFrames: 60,
    zeal: 0.25,
    race: RACE.easy,
  },
  normal: {
    pace: 0.76,
    planFrames: 24,
    foresight: 0.55,
    sloppiness: 0.35,
    correction: 0.7,
    alertness: 0.4,
    reflexFrames: 0,
    zeal: 1,
    race: RACE.normal,
  },
  hard: {
    pace: 1,
    planFrames: 8,
    foresight: 1,
    sloppiness: 0,
    correction: 1.2,
    alertness: 0.6,
    reflexFrames: 0,
    zeal: 1,
    race: RACE.hard,
  },
};
